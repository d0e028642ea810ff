using Gcm.Physics;

namespace Gcm.Model.Column;

/// <summary>The air of one column, top first, or its rate of change.</summary>
internal sealed record Sounding(double[] Temperature, double[] Humidity, double[] CloudWater, double[] U, double[] V)
{
    public static Sounding Of(Columns columns) =>
        new(
            columns.Temperature.ToArray(),
            columns.Humidity.ToArray(),
            columns.CloudWater.ToArray(),
            columns.U.ToArray(),
            columns.V.ToArray()
        );

    public void CopyTo(Columns columns)
    {
        columns.Temperature.Fill(Temperature);
        columns.Humidity.Fill(Humidity);
        columns.CloudWater.Fill(CloudWater);
        columns.U.Fill(U);
        columns.V.Fill(V);
    }

    /// <summary>Combines each value with its counterpart in another sounding.</summary>
    public Sounding With(Sounding other, Func<double, double, double> combine)
    {
        double[] Both(double[] mine, double[] theirs) => Layers.Of(mine.Length, k => combine(mine[k], theirs[k]));
        return new(
            Both(Temperature, other.Temperature),
            Both(Humidity, other.Humidity),
            Both(CloudWater, other.CloudWater),
            Both(U, other.U),
            Both(V, other.V)
        );
    }
}
