namespace Gcm.Io.Tests;

/// <summary>Ozone that falls linearly with pressure, so that a layer's mean is the value at its middle.</summary>
public sealed class OzoneFileTests : Scratch
{
    private const double MassPerVolume = 48 / 28.964;

    private static readonly Grid Grid = new(4, 2);
    private static readonly SigmaLevels Levels = new([0, 0.1, 0.45, 1], topPressure: 5000);
    private static readonly double[] Ground = [.. Enumerable.Range(0, Grid.Columns).Select(cell => 1e5 - 5000 * cell)];
    private static readonly Sample Ozone = new("o3", "kg kg-1", (_, lat, _) => lat > 0 ? 2e-6 : 1e-6)
    {
        Levels = [1, 70, 300, 1000],
        LevelUnits = "hPa",
        Profile = hPa => 1 - hPa / 1000,
    };

    private static readonly Dictionary<string, Sample> Same = new()
    {
        ["plain"] = Ozone,
        ["no longitude"] = Ozone with { Longitudes = [] },
        ["upward in Pa"] = Ozone with { Levels = [1e5, 4e4, 500], LevelUnits = "Pa", Profile = p => 1 - p / 1e5 },
        ["ppmv"] = Scaled("ppmv", 1e6 / MassPerVolume),
        ["mole fraction"] = Scaled("mole mole-1", 1 / MassPerVolume),
        ["padded exponent"] = Scaled("1e-06", 1e6) with { StandardName = "mass_fraction_of_ozone_in_air" },
        ["CMIP5"] = Scaled("1e-9", 1e9 / MassPerVolume) with { StandardName = "mole_fraction_of_ozone_in_air" },
    };

    private static readonly Dictionary<string, Sample> Bad = new()
    {
        ["do not tell mass from volume"] = Ozone with { Units = "1" },
        ["no ozone in kg/kg"] = Scaled("kg/kg", 1e6),
        ["on pressure levels"] = Ozone with { LevelUnits = "km" },
        ["from 100 to 1000 hPa"] = Ozone with { Levels = [100, 500, 1000] },
        ["from 0.01 to 10 hPa"] = Ozone with { LevelUnits = "Pa" },
    };

    public static TheoryData<string> Variants => [.. Same.Keys];

    public static TheoryData<string> Causes => [.. Bad.Keys];

    [Theory]
    [MemberData(nameof(Variants))]
    public void EveryWayOfWritingOzoneGivesEachLayerItsMean(string variant) =>
        Assert.All(Read(Same[variant]).InMonth(0), (ratio, n) =>
        {
            (int k, int cell) = Math.DivRem(n, Grid.Columns);
            double middle = 5000 + Levels.Middle(k) * (Ground[cell] - 5000);
            Assert.Equal((cell < Grid.Longitudes ? 1e-6 : 2e-6) * (1 - middle / 1e5), ratio, 2e-10);
        });

    [Theory]
    [MemberData(nameof(Causes))]
    public void DoubtfulOzoneIsRefusedWithTheCause(string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(Bad[cause])).Message);

    private static Sample Scaled(string units, double factor) =>
        Ozone with
        {
            Units = units,
            Value = (t, y, x) => factor * Ozone.Value(t, y, x),
        };

    private FieldSeries Read(Sample sample) =>
        OzoneFile.Read(sample.WriteTo(In("o3.nc")), null, Maps.FirstYears, Grid, Levels, Ground, []);
}
