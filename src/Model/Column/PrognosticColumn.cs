using Gcm.Dynamics;
using Gcm.Model.Configuration;
using Gcm.Physics;

namespace Gcm.Model.Column;

/// <summary>Steps one column forward: the case's advection, its nudging, and then the globe's physics.</summary>
internal sealed class PrognosticColumn
{
    private const double Coldest = 100,
        Warmest = 400;

    private readonly ColumnSetup setup;
    private readonly PhysicsDriver driver;
    private readonly Columns columns;
    private readonly ColumnForcing forcing;
    private readonly ColumnSurface surface;
    private readonly ColumnHistory history;
    private readonly int stepSeconds;

    /// <summary>The air as the last process left it.</summary>
    private Sounding air;
    private long step;

    public PrognosticColumn(ColumnSetup setup, Io.ColumnWriter file)
    {
        RunConfig config = setup.Config;
        (this.setup, stepSeconds) = (setup, config.Time.Step);
        driver = new(config.Physics.Schemes, new(config.Grid.Levels.Count, stepSeconds)) { AfterScheme = AfterScheme };
        columns = setup.NewColumns(driver.Variables);
        forcing = new(setup.Case, columns);
        history = new(file, columns, forcing, setup.Case.Observed);
        surface = setup.NewSurface(columns);

        forcing.SoundingAt(setup.Start).CopyTo(columns);
        surface.Prepare(setup.Start);
        driver.Initialize(columns);
        air = Sounding.Of(columns);
        history.SetState("initial", air);
    }

    /// <summary>The case's time at the start of the next step, s.</summary>
    public double Time => setup.Start + step * stepSeconds;

    private double Midstep => Time + 0.5 * stepSeconds;

    public void Step()
    {
        forcing.Advance(air, Midstep, stepSeconds).CopyTo(columns);
        Account(Process.Advection);
        forcing.Nudge(air, Midstep, stepSeconds).CopyTo(columns);
        Account(Process.Nudging);

        Sounding forced = air;
        columns.Layers(Shared.Omega).Fill(forcing.Omega(Midstep));
        surface.Prepare(Midstep);
        driver.Step([columns], setup.StepAt(step, Time));
        history.AddApparentSources(ChangeSince(forced));
        history.AddState(air);
        history.AddObserved(Midstep);
        step++;
    }

    public void Finish() => history.SetState("final", air);

    private void AfterScheme(SchemeKind kind)
    {
        if (kind == SchemeKind.Radiation && !setup.Case.UsesModelRadiation)
        {
            // The scheme has still run, for the fluxes at the top and at the ground.
            double[] heating = forcing.RadiativeHeating(Midstep);
            columns.Temperature.Fill(Layers.Of(heating.Length, k => air.Temperature[k] + stepSeconds * heating[k]));
        }
        if (kind == SchemeKind.Surface)
        {
            surface.Override(Midstep);
        }
        Account(Process.Of(kind));
    }

    private Sounding ChangeSince(Sounding before) => air.With(before, (now, then) => (now - then) / stepSeconds);

    private void Account(Process process)
    {
        (Sounding before, air) = (air, Sounding.Of(columns));
        for (int k = 0; k < columns.Levels; k++)
        {
            if (
                air.Temperature[k] is not (> Coldest and < Warmest)
                || !double.IsFinite(air.Humidity[k] + air.U[k] + air.V[k])
            )
            {
                throw new BlowUpException(
                    $"after {Time / TimeSpan.SecondsPerHour:0.##} hours, {process.Description} left the air at {columns.Pressure[k, 0] / 100:0} hPa with {air.Temperature[k]:0} K and {air.Humidity[k]:G3} kg/kg"
                );
            }
        }
        history.AddTendencies(process, ChangeSince(before));
    }
}
