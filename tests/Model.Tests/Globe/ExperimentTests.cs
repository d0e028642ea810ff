using Gcm.Io;

namespace Gcm.Model.Tests;

/// <summary>What a user changes about the planet and the calendar arrives in the run.</summary>
public sealed class ExperimentTests : ShortRuns
{
    private static readonly Grid Grid = Config().Grid.ToGrid();

    [Fact]
    public void TheOffsetWarmsEverySeaAndACoastalSeaFollowsTheLapseRate()
    {
        string run = Run("boundary.sst_offset=4", "time.start=0001-01-16").CheckpointPath;
        float[] january = BoundaryData.Earth(Grid).SeaTemperature.Records[0];
        double[] height = Read(run, "orog");
        Assert.All(Read(run, "sst"), (sst, cell) => Assert.Equal(january[cell] + 4 - 6.5e-3 * height[cell], sst, 1e-3));
    }

    /// <summary>Myhre et al. (1998) give 3.7 W m-2 for each doubling, of which the top sees about two thirds at once.</summary>
    [Fact]
    public void FourTimesTheCarbonDioxideHoldsBackThermalRadiation()
    {
        double Emitted(int ppm) =>
            Mean(Grid, Read(Path.Combine(Run($"bands.carbon_dioxide={ppm}").HistoryPath, "monthly_0001.nc"), "rlut"));
        Assert.InRange(Emitted(300) - Emitted(1200), 3, 8);
    }

    [Theory]
    [InlineData("noleap", "2000-02-27", new[] { 0.0, 2, 2, 5 })]
    [InlineData("gregorian", "2000-02-27", new[] { 0.0, 3, 3, 5 })]
    [InlineData("gregorian", "1900-02-27", new[] { 0.0, 2, 2, 5 })]
    [InlineData("360_day", "2000-02-27", new[] { 0.0, 4, 4, 5 })]
    [InlineData("360_day", "9999-02-30", new[] { 0.0, 1, 1, 5 })]
    public void MonthlyMeansEndWhereTheCalendarEndsFebruary(string calendar, string start, double[] bounds)
    {
        RunFolder run = Run($"time.calendar={calendar}", $"time.start={start}", "time.days=5");
        using NetCdfReader file = new(Path.Combine(run.HistoryPath, $"monthly_{start[..4]}.nc"));
        Assert.Equal(bounds, file["time_bnds"].Read());
        Assert.StartsWith($"days since {start}", file["time"].Attributes.Text("units"));
        Assert.EndsWith(calendar, file["time"].Attributes.Text("calendar"));
    }
}
