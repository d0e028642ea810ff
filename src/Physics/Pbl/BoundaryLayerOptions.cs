namespace Gcm.Physics.Pbl;

/// <summary>The options that the boundary-layer schemes share.</summary>
internal abstract record BoundaryLayerOptions
{
    [Option("Limit of the local mixing length near the ground", Unit = "m", Min = 1, Max = 1000)]
    public double MixingLength { get; init; } = 150;

    [Option("Limit of the local mixing length in the free atmosphere", Unit = "m", Min = 1, Max = 1000)]
    public double FreeMixingLength { get; init; } = 30;

    [Option("A thermal's excess over the lowest level, in surface fluxes over the velocity scale", Min = 0, Max = 15)]
    public double ThermalExcess { get; init; } = 3;
}
