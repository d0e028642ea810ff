namespace Gcm.Physics.Tests.Cumulus;

internal static class CumulusSoundings
{
    /// <summary>
    /// Random columns with any depth of boundary layer. Some have a superadiabatic surface, a layer without water or
    /// with only a trace, or no water at all. The scheme has last seen them a little warmer.
    /// </summary>
    public static Columns Harsh(SigmaLevels levels, IScheme scheme, int seed)
    {
        Columns columns = Soundings.Random(levels, scheme.Variables, seed);
        var random = new Random(~seed);
        for (int lane = 0; lane < Simd.Lanes; lane++)
        {
            columns.Layers(Shared.BoundaryLayerDepth)[0, lane] = 30_000 * random.NextSingle() * random.NextSingle();
            int layer = random.Next(levels.Count);
            switch (random.Next(10))
            {
                case 0:
                    columns.Temperature[levels.Count - 1, lane] += 15;
                    break;
                case 1:
                    columns.Humidity[layer, lane] = 0;
                    break;
                case 2:
                    columns.Humidity[layer, lane] *= 1e-8f;
                    break;
                case 3:
                    columns.Temperature[layer, lane] += 25;
                    break;
                case 4:
                    for (int k = 0; k < levels.Count; k++)
                    {
                        columns.Humidity[k, lane] = 0;
                    }
                    break;
            }
        }
        const float Cooling = 0.25f;
        Warm(columns, Cooling);
        scheme.Initialize(columns);
        Warm(columns, -Cooling);
        return columns;
    }

    /// <summary>Warm, moist columns with a little noise, most of which convect.</summary>
    public static Columns Tropical(SigmaLevels levels, IScheme scheme, int seed)
    {
        var random = new Random(seed);
        float Between(float low, float high) => low + (high - low) * random.NextSingle();
        Columns columns = Soundings.Smooth(
            levels,
            scheme.Variables,
            Between(296, 303),
            Between(0.8f, 0.95f),
            Between(5.8e-3f, 6.8e-3f)
        );
        for (int lane = 0; lane < Simd.Lanes; lane++)
        {
            columns.Layers(Shared.BoundaryLayerDepth)[0, lane] = Between(3000, 12_000);
            for (int k = 0; k < levels.Count; k++)
            {
                columns.Temperature[k, lane] += Between(-0.5f, 0.5f);
                columns.Humidity[k, lane] *= Between(0.9f, 1.05f);
            }
        }
        return columns;
    }

    private static void Warm(Columns columns, float kelvins)
    {
        for (int k = 0; k < columns.Levels; k++)
        {
            columns.Temperature[k] += kelvins;
        }
        columns.UpdateHeights();
    }
}
