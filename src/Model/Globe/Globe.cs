using System.Diagnostics;
using Gcm.Dynamics;
using Gcm.Io;
using Gcm.Model.Configuration;
using Gcm.Parallel;
using Gcm.Physics;

namespace Gcm.Model;

/// <summary>One band of the atmosphere: the dynamical core, the physics and the surface beneath them.</summary>
internal sealed class Globe
{
    private readonly RunConfig config;
    private readonly float[] seaTemperature,
        seaIce,
        ozoneLayers;
    private readonly FieldSeries? ozone;
    private readonly Lazy<EarlierRun>? earlier;
    private readonly List<string> notes = [];

    /// <param name="resuming">Whether the state will come from a checkpoint, so that the run it began from may be gone.</param>
    public Globe(RunConfig config, Band band, Team team, bool resuming = false)
    {
        this.config = config;
        Footprint.RequireRoom(config, band);
        Boundary = Boundaries.Surface(config, notes);
        ozone = Boundaries.Ozone(config, Boundary, notes);
        earlier = config.Initial.From is { } from ? new(() => EarlierRun.Read(from, config, notes)) : null;
        _ = resuming ? null : earlier?.Value;
        (Clock, Team) = (new(config.Time), team);
        Core = new(band, team, config.Grid.ToSigmaLevels(), config.Dynamics, config.Time.Step);
        Physics = new(Core, team, config.Physics.Schemes, config.Time.Step);
        VariableNames.Check(Physics.Variables, name => name == Diagnostic.AboveGround || Checkpoints.Uses(name));
        (seaTemperature, seaIce) = (new float[band.Columns], new float[band.Columns]);
        ozoneLayers = new float[ozone is null ? 0 : Core.Levels.Count * band.Columns];
        if (ozone is not null && !Physics.Variables.Contains(Shared.Ozone))
        {
            throw new InputException("boundary.ozone is given, but the chosen physics.radiation has no use for ozone");
        }

        if (config.Physics.Has(SchemeKind.Surface) && !config.Physics.Has(SchemeKind.BoundaryLayer))
        {
            notes.Add("Without a physics.boundary_layer, the surface's heat, vapour and drag never reach the air");
        }

        Core.SetOrography(band.PartOf<float>(Boundary.Height));
        Physics.Set(Shared.SurfaceHeight, band.PartOf<float>(Boundary.Height));
        Physics.Set(Shared.OrographyDeviation, band.PartOf<float>(Boundary.HeightDeviation));
        Physics.Set(Shared.LandFraction, band.PartOf<float>(Boundary.LandFraction));
        Physics.Set(Shared.GlacierFraction, band.PartOf<float>(Boundary.GlacierFraction));
        Physics.Set(Shared.LandAlbedo, band.PartOf<float>(Boundary.LandAlbedo));
    }

    public BoundaryData Boundary { get; }

    public IEnumerable<InputChecksum> Inputs => Boundaries.Checksums(config.Boundary, Boundary, ozone);

    /// <summary>What had to be assumed about the user's files.</summary>
    public IReadOnlyList<string> Notes => notes;

    public Clock Clock { get; }

    public Team Team { get; }

    public DynamicalCore Core { get; }

    public GlobalPhysics Physics { get; }

    public Band Band => Core.Band;

    /// <summary>In <see cref="AdvanceOneDay"/>.</summary>
    public TimeSpan TimeInSteps { get; private set; }

    private int FirstCell => Band.First * Band.Grid.Longitudes;

    /// <summary>Sets the state of a new run.</summary>
    public void Initialize()
    {
        InitialOptions initial = config.Initial;
        if (earlier is not null)
        {
            earlier.Value.Air.MoveTo(Core, Boundary.Height, initial);
        }
        else if (initial.State == InitialState.Rest)
        {
            InitialStates.Rest(Core, initial.TemperatureContrast, initial.Noise, initial.Seed);
        }
        else
        {
            InitialStates.Jet(Core, perturbed: initial.State == InitialState.BaroclinicWave);
        }
        SetSea();
        Physics.Initialize(earlier is null ? (float)initial.RelativeHumidity : null);
        earlier?.Value.Ground.MoveTo(Physics, Band, Boundary);
        Core.Synchronize();
    }

    /// <param name="observer">Sees each pack of columns after each step.</param>
    public void AdvanceOneDay(Action<Pack> observer)
    {
        long start = Stopwatch.GetTimestamp();
        SetSea();
        SetOzone();
        try
        {
            do
            {
                Core.Step(Clock.Step);
                Physics.Step(Clock.Now, observer);
                Core.Synchronize();
                Clock.Step++;
            } while (Clock.StepOfDay != 0);
            TimeInSteps += Stopwatch.GetElapsedTime(start);
        }
        catch (SchemeException failure)
        {
            throw new SchemeException($"at {Clock}, {failure.Message}", failure);
        }
        catch (BlowUpException blowUp)
        {
            throw new BlowUpException(
                $"the model blew up in the step from {Clock}: {blowUp.Message}. "
                    + "Try a shorter time.step or dynamics.diffusion_time, or a larger dynamics.max_wind",
                blowUp
            );
        }
    }

    /// <summary>Holds the sea at its state of today's noon.</summary>
    private void SetSea()
    {
        Boundary.SeaTemperature.Interpolate(Clock.NoonAfter(Clock.Day), FirstCell, seaTemperature);
        Boundary.SeaIce.Interpolate(Clock.NoonAfter(Clock.Day), FirstCell, seaIce);

        // The sea in a coastal cell lies at the cell's mean height, where its true temperature would make it a hot
        // plateau that anchors convection.
        ReadOnlySpan<float> height = Band.PartOf<float>(Boundary.Height);
        for (int column = 0; column < height.Length; column++)
        {
            seaTemperature[column] -= (float)StandardAtmosphere.LapseRate * height[column];
        }
        Physics.Set(Shared.SeaTemperature, seaTemperature);
        Physics.Set(Shared.SeaIceFraction, seaIce);
    }

    private void SetOzone()
    {
        if (ozone is null)
        {
            return;
        }
        for (int k = 0; k < Core.Levels.Count; k++)
        {
            Span<float> layer = ozoneLayers.AsSpan(k * Band.Columns, Band.Columns);
            ozone.Interpolate(Clock.NoonAfter(Clock.Day), k * Band.Grid.Columns + FirstCell, layer);
        }
        Physics.Set(Shared.Ozone, ozoneLayers);
    }
}
