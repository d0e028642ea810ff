namespace Gcm.Physics.Adjustment;

/// <summary>The options that the schemes with a <see cref="PrecipitationShaft"/> share.</summary>
internal abstract record PrecipitationOptions
{
    [Option(
        "Evaporation of precipitation for a unit saturation deficit and a unit root of its flux",
        Unit = "kg-1/2 m s-1/2",
        Min = 0,
        Max = 1e-3
    )]
    public double EvaporationRate { get; init; } = 5e-6;

    [Option("Below this, cloud is all ice; from here to 0 C it is mixed", Unit = "K", Min = 200, Max = 272)]
    public double GlaciationTemperature { get; init; } = 238;
}
