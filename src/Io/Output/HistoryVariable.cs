namespace Gcm.Io;

internal enum VerticalAxis
{
    None,
    Pressure,
    Model,
}

/// <summary>How a field is described in the history.</summary>
/// <param name="StandardName">From the CF table; empty where that has none.</param>
internal sealed record HistoryVariable(
    string Name,
    string Units,
    string StandardName,
    string LongName,
    VerticalAxis Axis = VerticalAxis.None
)
{
    /// <summary>The model's own variables, with CMIP's names and units where CMIP has them.</summary>
    public static IReadOnlyList<HistoryVariable> Catalogue { get; } =
    [
        new("pr", "kg m-2 s-1", "precipitation_flux", "Precipitation"),
        new("prc", "kg m-2 s-1", "convective_precipitation_flux", "Convective precipitation"),
        new("prsn", "kg m-2 s-1", "snowfall_flux", "Snowfall"),
        new("evspsbl", "kg m-2 s-1", "water_evapotranspiration_flux", "Evaporation, with sublimation"),
        new("ts", "K", "surface_temperature", "Surface temperature"),
        new("tas", "K", "air_temperature", "Air temperature at 2 m"),
        new("uas", "m s-1", "eastward_wind", "Eastward wind at 10 m"),
        new("vas", "m s-1", "northward_wind", "Northward wind at 10 m"),
        new("ps", "Pa", "surface_air_pressure", "Surface pressure"),
        new("psl", "Pa", "air_pressure_at_mean_sea_level", "Sea-level pressure"),
        new("prw", "kg m-2", "atmosphere_mass_content_of_water_vapor", "Water vapour path"),
        new("clwvi", "kg m-2", "atmosphere_mass_content_of_cloud_condensed_water", "Condensed water path"),
        new("clt", "%", "cloud_area_fraction", "Total cloud cover"),
        new("rsdt", "W m-2", "toa_incoming_shortwave_flux", "Incoming shortwave at the top"),
        new("rsut", "W m-2", "toa_outgoing_shortwave_flux", "Outgoing shortwave at the top"),
        new("rlut", "W m-2", "toa_outgoing_longwave_flux", "Outgoing longwave at the top"),
        new("rsds", "W m-2", "surface_downwelling_shortwave_flux_in_air", "Downward shortwave at the surface"),
        new("rsus", "W m-2", "surface_upwelling_shortwave_flux_in_air", "Upward shortwave at the surface"),
        new("rlds", "W m-2", "surface_downwelling_longwave_flux_in_air", "Downward longwave at the surface"),
        new("rlus", "W m-2", "surface_upwelling_longwave_flux_in_air", "Upward longwave at the surface"),
        new("hfss", "W m-2", "surface_upward_sensible_heat_flux", "Upward sensible heat flux"),
        new("hfls", "W m-2", "surface_upward_latent_heat_flux", "Upward latent heat flux"),
        new("orog", "m", "surface_altitude", "Surface height") { IsFixed = true },
        new("sftlf", "%", "land_area_fraction", "Land cover") { IsFixed = true },
        new("ua", "m s-1", "eastward_wind", "Eastward wind", VerticalAxis.Pressure),
        new("va", "m s-1", "northward_wind", "Northward wind", VerticalAxis.Pressure),
        new("ta", "K", "air_temperature", "Air temperature", VerticalAxis.Pressure),
        new("hus", "1", "specific_humidity", "Specific humidity", VerticalAxis.Pressure),
        new("wap", "Pa s-1", "lagrangian_tendency_of_air_pressure", "Omega", VerticalAxis.Pressure),
        new("zg", "m", "geopotential_height", "Geopotential height", VerticalAxis.Pressure),
        new("cl", "%", "cloud_area_fraction_in_atmosphere_layer", "Cloud cover", VerticalAxis.Model),
        new("mc", "kg m-2 s-1", "atmosphere_net_upward_convective_mass_flux", "Cumulus mass flux", VerticalAxis.Model),
        new("q1c", "K s-1", "tendency_of_air_temperature_due_to_convection", "Cumulus heating", VerticalAxis.Model),
        new("q2c", "K s-1", "", "Cumulus drying, times L / cp", VerticalAxis.Model),
        new("mcb", "kg m-2 s-1", "", "Cloud-base mass flux by cloud-top level", VerticalAxis.Model),
    ];

    /// <summary>Whether it never changes, and so has no time axis.</summary>
    public bool IsFixed { get; init; }

    /// <summary>The catalogue's entry of this name.</summary>
    public static HistoryVariable Named(string name) =>
        Catalogue.FirstOrDefault(variable => variable.Name == name)
        ?? throw new InputException(
            $"there is no history variable '{name}'; there are {string.Join(", ", Catalogue.Select(v => v.Name))}"
        );
}
