using System.Diagnostics;
using Gcm.Io;
using Gcm.Model.Configuration;
using Gcm.Parallel;
using Serilog;

namespace Gcm.Model;

/// <param name="Date">The day that comes next.</param>
internal readonly record struct RunProgress(Date Date, int DaysDone, int TotalDays);

/// <summary>A run of the globe. Every rank builds one and makes the same calls.</summary>
internal sealed class Simulation : ISimulation
{
    private readonly RunConfig config;
    private readonly Team team;
    private readonly Globe globe;

    /// <summary>Reads the input files and builds the model. It touches no output.</summary>
    public Simulation(RunConfig config, ICommunicator communicator, int threads, bool resuming = false)
    {
        this.config = config;
        Band band = new(config.Grid.ToGrid(), communicator);
        team = new(threads);
        globe = new(config, band, team, resuming);
    }

    public IReadOnlyList<string> Notes => globe.Notes;

    public bool Run(
        RunFolder folder,
        bool resume,
        ILogger log,
        Action<RunProgress> progress,
        Func<bool>? mustStop = null
    )
    {
        Clock clock = globe.Clock;
        int totalDays = config.Time.TotalDays();
        BandBuffer<float> buffer = new(
            globe.Band,
            Math.Max(globe.Core.Levels.Count, config.Output.PressureLevels.Count)
        );
        History history = new(config, globe, buffer, folder.HistoryPath);
        Budgets budgets = new(globe, history.Month);
        Checkpoints checkpoints = new(globe, history.Month, budgets, buffer);
        void SaveCheckpoint()
        {
            history.Flush();
            checkpoints.Save(
                folder.CheckpointPath,
                Resumption.Essentials(config).ToToml(),
                config.Output.PressureLevels
            );
        }

        if (resume && globe.Band.OnAnyRank(globe.Band.IsRoot && File.Exists(folder.CheckpointPath)))
        {
            checkpoints.Restore(folder.CheckpointPath);
            if (globe.Band.IsRoot)
            {
                folder.HistoryFiles(firstYear: clock.Date.Year).ForEach(file => HistoryRewind.To(clock.Day, file));
            }
        }
        else
        {
            globe.Initialize();
            budgets.Opening = Totals.Of(globe.Core);
            SaveCheckpoint();
        }
        LogStart(log, totalDays);

        // The steps allocate nothing, so no later collection would give back the global fields that set-up has read.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        int firstDay = clock.Day;
        long start = Stopwatch.GetTimestamp();
        while (clock.Day < totalDays)
        {
            globe.AdvanceOneDay(history.Observe);
            history.CloseDay();
            if (clock.Date.Day == 1)
            {
                history.WriteMonth();
                budgets.Opening = budgets.Report(log);
                history.Month.Clear();
            }
            progress(new(clock.Date, clock.Day, totalDays));
            if (clock.Day == totalDays || globe.Band.OnAnyRank(mustStop?.Invoke() == true))
            {
                break;
            }
            if (clock.Day % config.Output.CheckpointDays == 0)
            {
                SaveCheckpoint();
            }
        }
        if (history.Month.Days > 0)
        {
            history.WriteMonth();
            budgets.Report(log);
        }
        SaveCheckpoint();
        Cost.Log(log, config, globe, clock.Day - firstDay, Stopwatch.GetElapsedTime(start));
        return clock.Day == totalDays;
    }

    public void Dispose() => team.Dispose();

    private void LogStart(ILogger log, int totalDays)
    {
        Grid grid = globe.Band.Grid;
        log.Information(
            "{Longitudes} x {Latitudes} x {Levels} cells, steps of {Step} s from {From:l} to {To:l}; ranks {Ranks}, threads {Threads}, lanes {Lanes}",
            grid.Longitudes,
            grid.Latitudes,
            globe.Core.Levels.Count,
            config.Time.Step,
            globe.Clock.Date.ToString(),
            globe.Clock.DateAfter(totalDays).ToString(),
            globe.Band.Communicator.Size,
            team.Size,
            Lanes
        );
        log.Information("Physics: {Schemes:l}", config.Physics.Names);
        foreach (string assumption in Notes)
        {
            log.Information("{Assumption:l}", assumption);
        }
    }
}
