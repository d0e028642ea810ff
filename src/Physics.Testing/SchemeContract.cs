using System.Reflection;

namespace Gcm.Physics.Testing;

/// <summary>What every scheme must do. A test class inherits these facts by naming its scheme.</summary>
public abstract class SchemeContract
{
    /// <summary>Single precision leaves the column's totals uncertain by about this share.</summary>
    private protected const double RoundOff = 2e-7;

    private const int Seeds = 12;
    private const int Steps = 3;

    private readonly SchemeEntry entry;

    /// <summary>For a built-in scheme.</summary>
    protected SchemeContract(SchemeKind kind, string name) => entry = Find(SchemeRegistry.BuiltIn, kind, name);

    /// <summary>For a class with a <see cref="SchemeAttribute"/>. A plug-in is tested inside its guard.</summary>
    protected SchemeContract(Type scheme)
    {
        SchemeAttribute attribute = scheme.GetCustomAttribute<SchemeAttribute>()
            ?? throw new ArgumentException($"{scheme.Name} has no [Scheme] attribute.", nameof(scheme));
        entry = Find(new(scheme.Assembly), attribute.Kind, attribute.Name);
    }

    /// <summary>Levels, seconds in a step and pressure at the top.</summary>
    public static TheoryData<int, float, double> Setups { get; } =
        new()
        {
            { 12, 1800, 0 },
            { 5, 3600, 10_000 },
            { 60, 3600, 0 },
            { 60, 10, 200 },
        };

    /// <summary>The options to test with, or null for the defaults.</summary>
    protected virtual object? Options => null;

    [Theory]
    [MemberData(nameof(Setups))]
    public void WaterAndEnergyChangeOnlyByWhatCrossesTheBoundaries(int levels, float step, double top)
    {
        IScheme scheme = Create(levels, step);
        foreach (Columns columns in RandomColumns(scheme, levels, top))
        {
            for (int n = 0; n < Steps; n++)
            {
                ColumnTotals[] before = [.. Lanes.Select(lane => ColumnTotals.Of(columns, lane))];
                Advance(scheme, n, columns);
                foreach (int lane in Lanes)
                {
                    var after = ColumnTotals.Of(columns, lane);
                    (double water, double energy) = Supply(columns, lane);
                    water -= columns[Shared.Precipitation][lane];
                    energy += Constants.Lf * (double)columns[Shared.Snowfall][lane];
                    double grossWater = before[lane].Water + step * Math.Abs(water);
                    Assert.Equal(step * water, after.Water - before[lane].Water, 3 * RoundOff * grossWater);
                    Assert.Equal(step * energy, after.Energy - before[lane].Energy, RoundOff * after.Energy);
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void EveryValueStaysFiniteAndNormalAndNoWaterIsNegative(int levels, float step, double top)
    {
        IScheme scheme = Create(levels, step);
        foreach (Columns columns in RandomColumns(scheme, levels, top))
        {
            for (int n = 0; n < Steps; n++)
            {
                Advance(scheme, n, columns);
                foreach ((string field, Profile values) in Fields(columns))
                {
                    Assert.True(values.Values.ToArray().All(x => x == 0 || float.IsNormal(x)), field);
                }
                Assert.True(columns.Humidity.Values.ToArray().Min() >= 0, "humidity");
                Assert.True(columns.CloudWater.Values.ToArray().Min() >= 0, "cloud water");
                Assert.All(Lanes, lane =>
                    Assert.InRange(columns[Shared.Snowfall][lane], 0, columns[Shared.Precipitation][lane])
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Setups))]
    public void AColumnsBitsDoNotDependOnItsLaneOrItsNeighbours(int levels, float step, double top)
    {
        IScheme scheme = Create(levels, step);
        IScheme other = Create(levels, step);
        Columns[] block = [.. RandomColumns(scheme, levels, top).Take(3)];
        Columns[][] alone = [.. block.Select(columns => Lanes.Select(lane => columns.InEveryLane(lane)).ToArray())];
        for (int n = 0; n < Steps; n++)
        {
            Advance(scheme, n, block);
            foreach (Columns columns in alone.SelectMany(copies => copies))
            {
                Advance(other, n, columns);
            }
        }
        foreach ((Columns together, Columns[] copies) in block.Zip(alone))
        {
            foreach (int lane in Lanes)
            {
                foreach (
                    ((string field, Profile expected), (_, Profile actual)) in Fields(together)
                        .Zip(Fields(copies[lane]))
                )
                {
                    Assert.True(Bits(expected, lane).SequenceEqual(Bits(actual, Simd.Lanes - 1 - lane)), field);
                }
            }
        }
    }

    [Fact]
    public void AStepAllocatesNothing()
    {
        IScheme scheme = Create(12, 1800);
        Columns[] block = [.. RandomColumns(scheme, 12, 0).Take(IScheme.MaxBlockLength)];
        Advance(scheme, 0, block);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int n = 1; n <= Steps; n++)
        {
            Advance(scheme, n, block);
        }
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    /// <summary>Adds to a random column whatever the scheme needs from those that run before it.</summary>
    protected virtual void Prepare(Columns columns, Random random)
    {
        if (entry.Kind == SchemeKind.Radiation)
        {
            columns[Shared.SkinTemperature] = columns[Shared.SeaTemperature];
            columns[Shared.SurfaceAlbedo] = Between(random, 0.05f, 0.8f);
        }
        if (entry.Kind == SchemeKind.BoundaryLayer)
        {
            int lowest = columns.Levels - 1;
            Floats dew = columns.Humidity[lowest] * columns.Mass[lowest] * -1e-5f;
            columns[Shared.SensibleHeat] = Between(random, -20, 300);
            columns[Shared.Evaporation] = Simd.Max(Between(random, -1e-4f, 2e-4f), dew);
            columns[Shared.SurfaceDrag] = Between(random, 0, 0.2f);
        }
    }

    /// <summary>What the scheme gave the air in the last step besides precipitation, in kg m-2 s-1 and W m-2.</summary>
    private (double Water, double Energy) Supply(Columns columns, int lane)
    {
        double Of(Variable flux) => columns[flux][lane];
        double intoTop = Of(Shared.IncomingShortwave) - Of(Shared.OutgoingShortwave) - Of(Shared.OutgoingLongwave);
        double shortwaveIntoGround = Of(Shared.SurfaceShortwaveDown) - Of(Shared.SurfaceShortwaveUp);
        double longwaveIntoGround = Of(Shared.SurfaceLongwaveDown) - Of(Shared.SurfaceLongwaveUp);
        return entry.Kind switch
        {
            SchemeKind.Radiation => (0, intoTop - shortwaveIntoGround - longwaveIntoGround),
            SchemeKind.BoundaryLayer => (
                Of(Shared.Evaporation),
                Of(Shared.SensibleHeat) + Constants.Lv * Of(Shared.Evaporation)
            ),
            _ => (0, 0),
        };
    }

    protected static IEnumerable<int> Lanes => Enumerable.Range(0, Simd.Lanes);

    protected static Floats Between(Random random, float low, float high) =>
        new([.. Lanes.Select(_ => low + (high - low) * random.NextSingle())]);

    /// <summary>One step, prepared as the driver prepares it.</summary>
    protected static void Advance(IScheme scheme, int step, params ReadOnlySpan<Columns> block)
    {
        foreach (Columns columns in block)
        {
            columns.UpdateHeights();
            columns[Shared.Precipitation] = columns[Shared.ConvectivePrecipitation] = Floats.Zero;
            columns[Shared.Snowfall] = Floats.Zero;
        }
        scheme.Apply(block, new(step, TimeOfDay: 0.5, TimeOfYear: 0.25));
    }

    protected IEnumerable<Columns> RandomColumns(IScheme scheme, int levels, double top)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            Columns columns = Soundings.Random(SigmaLevels.Stretched(levels, top), scheme.Variables, seed);
            Prepare(columns, new(Seeds + seed));
            scheme.Initialize(columns);
            yield return columns;
        }
    }

    /// <summary>A fresh instance. Override it to test a scheme inside a wrapper.</summary>
    protected virtual IScheme Create(int levels, float step) =>
        entry.Create(Options ?? entry.WithDefaults().Options, new(levels, step));

    /// <summary>The air and every variable.</summary>
    private protected static IEnumerable<(string Name, Profile Values)> Fields(Columns columns) =>
        typeof(Columns)
            .GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.PropertyType == typeof(Profile))
            .Select(property => (property.Name, (Profile)property.GetValue(columns)!))
            .Concat(columns.Variables.Select(variable => (variable.Name, columns.Layers(variable))));

    private protected static IEnumerable<int> Bits(Profile values, int lane) =>
        Enumerable.Range(0, values.Length).Select(k => BitConverter.SingleToInt32Bits(values[k, lane]));

    private static SchemeEntry Find(SchemeRegistry registry, SchemeKind kind, string name) =>
        registry.Find(kind, name) ?? throw new ArgumentException($"There is no public {kind} scheme '{name}'.");
}
