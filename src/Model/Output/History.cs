using Gcm.Io;
using Gcm.Model.Configuration;

namespace Gcm.Model;

/// <summary>The run's streams of monthly means, daily means, a region's daily means and snapshots.</summary>
internal sealed class History
{
    private const float Percent = 100;

    private readonly Clock clock;
    private readonly OutputOptions options;
    private readonly HistoryWriter? monthlyFile,
        dailyFile,
        snapshotFile;
    private readonly Sampler sampler;
    private readonly Sampler? snapshot;
    private readonly TimeMeans? oneDay;
    private readonly RegionStream? region;

    public History(RunConfig config, Globe globe, BandBuffer<float> buffer, string folder)
    {
        (clock, options) = (globe.Clock, config.Output);
        IReadOnlyList<Diagnostic> diagnostics = Diagnostic.All(
            globe.Core.Levels.Count,
            options.PressureLevels,
            globe.Physics.Variables
        );
        sampler = new(diagnostics, globe);
        snapshot = options.SnapshotDays > 0 ? new(diagnostics, globe, snapshot: true) : null;
        Observe = pack =>
        {
            sampler.Observe(pack);
            snapshot?.Observe(pack);
        };
        Month = new(globe.Band, sampler.Diagnostics, buffer);
        oneDay = options.Daily || options.SnapshotDays > 0 ? new(globe.Band, sampler.Diagnostics, buffer) : null;
        Dictionary<string, float[]> fixedFields = new()
        {
            ["orog"] = globe.Height,
            ["sftlf"] = [.. globe.LandFraction.Select(share => Percent * share)],
        };
        HistoryVariable[] variables =
        [
            .. diagnostics.Where(diagnostic => diagnostic.IsWritten).Select(diagnostic => diagnostic.Variable),
            .. fixedFields.Keys.Select(HistoryVariable.Named),
        ];
        HistoryLayout layout = new(
            "monthly",
            globe.Band.Grid,
            globe.Core.Levels,
            config.Time.Calendar,
            config.Time.Start,
            variables
        )
        {
            PressureLevels = options.PressureLevels,
            FixedFields = fixedFields,
        };
        if (options.Region is [var south, var north, var west, var east])
        {
            region = new(
                globe.Band,
                sampler,
                folder,
                layout with
                {
                    Name = "region",
                    Region = new([south, north], [west, east]),
                }
            );
        }
        if (!globe.Band.IsRoot)
        {
            return;
        }
        monthlyFile = new(folder, layout);
        dailyFile = options.Daily ? new(folder, layout with { Name = "daily" }) : null;
        snapshotFile =
            options.SnapshotDays > 0 ? new(folder, layout with { Name = "snapshots", Snapshots = true }) : null;
    }

    /// <summary>To be called on each pack after each step.</summary>
    public Action<Pack> Observe { get; }

    /// <summary>The month so far.</summary>
    public TimeMeans Month { get; }

    /// <summary>Takes the day that has just ended from the sampler, and writes the records of a day that are due.</summary>
    public void CloseDay()
    {
        Month.AddDay(sampler);
        region?.AddDay();
        if (options.Daily)
        {
            WriteOneDay(dailyFile, sampler);
        }
        if (snapshot is not null && clock.Day % options.SnapshotDays == 0)
        {
            WriteOneDay(snapshotFile, snapshot);
        }
        sampler.Clear();
        snapshot?.Clear();
    }

    /// <summary>Writes the month so far. A later record of the same month replaces it.</summary>
    public void WriteMonth()
    {
        Flush();
        Month.Write(monthlyFile, clock.Day);
    }

    /// <summary>Writes the records that wait in memory. It must come before each checkpoint.</summary>
    public void Flush() => region?.Flush(clock.Day);

    private void WriteOneDay(HistoryWriter? file, Sampler source)
    {
        oneDay!.Clear();
        oneDay.AddDay(source);
        oneDay.Write(file, clock.Day);
    }
}
