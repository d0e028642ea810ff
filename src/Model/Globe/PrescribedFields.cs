using Gcm.Dynamics;
using Gcm.Io;
using Gcm.Parallel;
using Gcm.Physics;

namespace Gcm.Model;

/// <summary>One band's part of the fields that are given for each day: the sea's temperature, its ice, and any ozone.</summary>
internal sealed class PrescribedFields
{
    private readonly (Variable Variable, FieldSeries Series, float[] Today)[] fields;
    private readonly float[] height;

    /// <param name="ozone">[layer][row][longitude] over the globe, or null to leave the radiation its own.</param>
    public PrescribedFields(Band band, BoundaryData surface, FieldSeries? ozone)
    {
        (Variable, FieldSeries, float[]) PartOf(Variable variable, FieldSeries global)
        {
            FieldSeries own = global.Select(record =>
                [.. record.Chunk(band.Grid.Columns).SelectMany(level => band.PartOf<float>(level).ToArray())]
            );
            return (variable, own, new float[own.Records[0].Length]);
        }
        fields = [PartOf(Shared.SeaTemperature, surface.SeaTemperature), PartOf(Shared.SeaIceFraction, surface.SeaIce)];
        if (ozone is not null)
        {
            fields = [.. fields, PartOf(Shared.Ozone, ozone)];
        }
        height = band.PartOf<float>(surface.Height).ToArray();
    }

    /// <summary>Gives the physics the values of today's noon.</summary>
    public void Set(GlobalPhysics physics, Clock clock)
    {
        foreach ((Variable variable, FieldSeries series, float[] today) in fields)
        {
            series.Interpolate(clock.NoonAfter(clock.Day), today);
            if (variable == Shared.SeaTemperature)
            {
                RaiseToTheGround(today);
            }
            physics.Set(variable, today);
        }
    }

    /// <summary>
    /// The sea in a coastal cell lies at the cell's mean height, where its true temperature would make it a hot plateau
    /// that anchors convection.
    /// </summary>
    private void RaiseToTheGround(float[] seaTemperature)
    {
        for (int column = 0; column < height.Length; column++)
        {
            seaTemperature[column] -= (float)StandardAtmosphere.LapseRate * height[column];
        }
    }
}
