using System.Diagnostics;
using Gcm.Dynamics;
using Gcm.Io;
using Gcm.Io.Forcing;
using Gcm.Model.Configuration;
using Gcm.Physics;
using Serilog;

namespace Gcm.Model.Column;

/// <summary>A run of one column. Every rank checks the input, so that all fail together, but only the root works.</summary>
internal sealed class ColumnSimulation : ISimulation
{
    private readonly ColumnSetup setup;
    private readonly SemiPrognosticColumn? semiPrognostic;
    private readonly bool isRoot;

    public ColumnSimulation(RunConfig config, bool isRoot)
    {
        (setup, this.isRoot) = (new(config), isRoot);
        PhysicsDriver physics = new(config.Physics.Schemes, new(config.Grid.Levels.Count, config.Time.Step));
        VariableNames.Check(physics.Variables, ColumnHistory.OwnNames.IsMatch);
        semiPrognostic = setup.Options.Mode == ColumnMode.SemiPrognostic ? new(setup) : null;
    }

    public IReadOnlyList<string> Warnings => setup.Case.Warnings;

    /// <summary>A column takes seconds and keeps no checkpoint, so to resume is to run it again.</summary>
    public bool Run(
        RunFolder folder,
        bool resume,
        ILogger log,
        Action<RunProgress> progress,
        Func<bool>? mustStop = null
    )
    {
        if (!isRoot)
        {
            return true;
        }
        LogCase(log);
        long start = Stopwatch.GetTimestamp();
        using ColumnWriter file = setup.NewFile(folder.ColumnPath);
        bool finished = true;
        try
        {
            if (semiPrognostic is null)
            {
                finished = RunPrognostic(file, log, progress, mustStop);
            }
            else
            {
                log.Information("One step from each of {Count} observed soundings", semiPrognostic.Records.Count);
                semiPrognostic.Run(file);
            }
        }
        catch (Exception error) when (error is BlowUpException or SchemeException)
        {
            // The records so far show how it came about.
            file.Commit();
            throw;
        }
        if (!finished && File.Exists(folder.ColumnPath))
        {
            // The earlier file may reach further.
            return false;
        }
        file.Commit();
        log.Information(
            "Wrote {Path:l} in {Seconds:0.0} s",
            folder.ColumnPath,
            Stopwatch.GetElapsedTime(start).TotalSeconds
        );
        return finished;
    }

    public void Dispose() { }

    private bool RunPrognostic(ColumnWriter file, ILogger log, Action<RunProgress> progress, Func<bool>? mustStop)
    {
        TimeOptions time = setup.Config.Time;
        long steps = (long)((setup.End - setup.Start) / time.Step);
        long stepsPerRecord = setup.Options.OutputInterval / time.Step;
        int Days(long count) => (int)((count + time.StepsPerDay - 1) / time.StepsPerDay);
        log.Information(
            "{Steps} steps of {Step} s, {Hours:0.##} hours",
            steps,
            time.Step,
            steps * time.Step / (double)TimeSpan.SecondsPerHour
        );

        PrognosticColumn column = new(setup, file);
        double recordStart = column.Time;
        for (long step = 1; step <= steps; step++)
        {
            column.Step();
            if (step % stepsPerRecord == 0 || step == steps)
            {
                file.EndRecord(setup.Case.TimeOfDay + recordStart, setup.Case.TimeOfDay + column.Time);
                recordStart = column.Time;
            }
            if (step % time.StepsPerDay == 0 || step == steps)
            {
                progress(new(setup.DateAt(column.Time), Days(step), Days(steps)));
                if (step < steps && mustStop?.Invoke() == true)
                {
                    return false;
                }
            }
        }
        column.Finish();
        return true;
    }

    private void LogCase(ILogger log)
    {
        ColumnCase source = setup.Case;
        bool prescribesRadiation = semiPrognostic?.PrescribesRadiation ?? !source.UsesModelRadiation;
        static string Origin(Series? flux) => flux is null ? "the model's" : "prescribed";
        log.Information(
            "One column of {Levels} layers at {Latitude:0.##} N, {Longitude:0.##} E from {Date:l}, driven by {Case:l}",
            setup.Config.Grid.Levels.Count,
            source.Latitude,
            source.Longitude,
            setup.DateAt(setup.Start).ToString(),
            source.Name
        );
        log.Information("Physics: {Schemes:l}", setup.Config.Physics.Names);
        log.Information(
            "Over {Surface:l}; sensible heat is {Sensible:l}, evaporation {Latent:l}, radiative heating {Radiation:l}",
            source.Surface.IsLand == true ? "land" : "sea",
            Origin(source.Surface.SensibleHeat),
            Origin(source.Surface.LatentHeat),
            !prescribesRadiation ? "the model's"
                : source.RadiativeHeating is null ? "off"
                : "prescribed"
        );
        foreach (string warning in Warnings)
        {
            log.Warning("{Warning:l}", warning);
        }
    }
}
