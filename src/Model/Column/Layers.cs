namespace Gcm.Model.Column;

/// <summary>Between one column's values and the physics' vectors, whose lanes all hold that column.</summary>
internal static class Layers
{
    public static double[] Of(int count, Func<int, double> value)
    {
        double[] values = new double[count];
        for (int k = 0; k < count; k++)
        {
            values[k] = value(k);
        }
        return values;
    }

    public static double[] ToArray(this Profile profile) => Of(profile.Length, k => profile[k, 0]);

    public static void Fill(this Profile profile, double[] values)
    {
        for (int k = 0; k < values.Length; k++)
        {
            profile[k] = FlushTiny(new((float)values[k]));
        }
    }
}
