using System.Runtime.CompilerServices;
using Gcm.Io;
using Gcm.Physics;

namespace Gcm.Model;

/// <summary>A quantity that can be averaged over time.</summary>
/// <param name="Length">Its values in one column.</param>
/// <param name="EveryStep">False for a smooth quantity that is costly to form, which is sampled every few hours.</param>
/// <param name="Add">Adds the columns' present values to a profile.</param>
internal sealed record Diagnostic(HistoryVariable Variable, int Length, bool EveryStep, Action<Columns, Profile> Add)
{
    /// <summary>How often a pressure level was above the ground. Sums on those levels count only these times.</summary>
    public const string AboveGround = "above_ground";

    private const float Percent = 100;

    public string Name => Variable.Name;

    /// <summary>False for one that only the log or another diagnostic needs.</summary>
    public bool IsWritten { get; init; } = true;

    /// <summary>Every variable of the history that changes in time, <see cref="AboveGround"/>, and the logged ones.</summary>
    /// <param name="declared">The schemes' variables, of which some ask to be logged or written.</param>
    public static IReadOnlyList<Diagnostic> All(
        int levels,
        IReadOnlyList<double> pressures,
        IEnumerable<Variable> declared
    )
    {
        Diagnostic Copy(Variable variable, string? name = null, float scale = 1) =>
            new(HistoryVariable.Named(name ?? variable.Name), variable.LengthFor(levels), true, (c, sums) =>
                Accumulate(c.Layers(variable), scale, sums)
            );
        Diagnostic Sampled(string name, Func<Columns, Floats> value) =>
            new(HistoryVariable.Named(name), 1, false, (c, sums) => sums[0] += value(c));
        PressureLevels plev = new(pressures);
        Diagnostic OnPressure(string name, Func<Columns, Profile> layers) =>
            new(HistoryVariable.Named(name), pressures.Count, false, (c, sums) => plev.Add(c, layers(c), sums));

        Variable[] asTheyAre =
        [
            Shared.Precipitation,
            Shared.ConvectivePrecipitation,
            Shared.Snowfall,
            Shared.Evaporation,
            Shared.SkinTemperature,
            Shared.ScreenTemperature,
            Shared.ScreenU,
            Shared.ScreenV,
            Shared.IncomingShortwave,
            Shared.OutgoingShortwave,
            Shared.OutgoingLongwave,
            Shared.SurfaceShortwaveDown,
            Shared.SurfaceShortwaveUp,
            Shared.SurfaceLongwaveDown,
            Shared.SurfaceLongwaveUp,
            Shared.SensibleHeat,
            Shared.LatentHeat,
            Shared.CumulusMassFlux,
            Shared.CloudBaseMassFlux,
            Shared.CumulusHeating,
            Shared.CumulusDrying,
        ];
        return
        [
            .. asTheyAre.Select(variable => Copy(variable)),
            Copy(Shared.TotalCloudCover, "clt", Percent),
            Copy(Shared.CloudFraction, "cl", Percent) with
            {
                EveryStep = false,
            },
            Sampled("ps", c => c.SurfacePressure),
            Sampled("psl", PressureLevels.SeaLevelPressure),
            Sampled("prw", c => Path(c, c.Humidity)),
            Sampled("clwvi", c => Path(c, c.CloudWater)),
            OnPressure("ua", c => c.U),
            OnPressure("va", c => c.V),
            OnPressure("ta", c => c.Temperature),
            OnPressure("hus", c => c.Humidity),
            OnPressure("wap", c => c.Layers(Shared.Omega)),
            new(HistoryVariable.Named("zg"), pressures.Count, false, plev.AddHeight),
            new(
                new(AboveGround, "1", "", "Share of the time above the ground", VerticalAxis.Pressure),
                pressures.Count,
                false,
                plev.AddPresence
            )
            {
                IsWritten = false,
            },
            .. declared
                .Where(variable => variable.IsInHistory || variable.IsLogged)
                .Select(variable => new Diagnostic(Describe(variable), variable.LengthFor(levels), true, (c, sums) =>
                    Accumulate(c.Layers(variable), 1, sums)
                )
                {
                    IsWritten = variable.IsInHistory,
                }),
        ];
    }

    /// <summary>A scheme's own variable as the history describes it.</summary>
    public static HistoryVariable Describe(Variable variable) =>
        new(
            variable.Name,
            variable.Units,
            variable.StandardName,
            variable.Description,
            variable.Placement == Placement.Layers ? VerticalAxis.Model : VerticalAxis.None
        );

    [MethodImpl(Inline)]
    private static void Accumulate(Profile values, float scale, Profile sums)
    {
        for (int k = 0; k < values.Length; k++)
        {
            sums[k] += scale * values[k];
        }
    }

    private static Floats Path(Columns c, Profile mixingRatio)
    {
        Floats path = Floats.Zero;
        for (int k = 0; k < c.Levels; k++)
        {
            path += c.Mass[k] * mixingRatio[k];
        }
        return path;
    }
}
