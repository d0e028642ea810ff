namespace Gcm.Physics;

/// <summary>The variables through which the host and the schemes talk.</summary>
public static class Shared
{
    private const string WaterFlux = "kg m-2 s-1";
    private const string EnergyFlux = "W m-2";
    private static readonly List<Variable> Declared = [];

    /// <summary>Those that every column has.</summary>
    public static IReadOnlyList<Variable> All => Declared;

    // Set by the host.
    public static Variable SurfaceHeight { get; } = Declare("orog", "m", "Surface altitude");
    public static Variable OrographyDeviation { get; } =
        Declare("orog_std", "m", "Standard deviation of the sub-grid orography");
    public static Variable LandFraction { get; } =
        Declare("land_fraction", "1", "Share of the cell that is land or ice shelf");
    public static Variable GlacierFraction { get; } =
        Declare("glacier_fraction", "1", "Share of the land that is permanent ice");
    public static Variable LandAlbedo { get; } =
        Declare("land_albedo", "1", "Albedo of the land without seasonal snow");
    public static Variable SeaTemperature { get; } = Declare("sst", "K", "Sea surface temperature");
    public static Variable SeaIceFraction { get; } =
        Declare("sea_ice_fraction", "1", "Share of the sea that is frozen");
    public static Variable Omega { get; } =
        Declare("omega", "Pa s-1", "Large-scale vertical motion", Placement.Layers, transient: true);

    // Set by radiation, at every step.
    public static Variable IncomingShortwave { get; } =
        Declare("rsdt", EnergyFlux, "Incident shortwave radiation at the top");
    public static Variable OutgoingShortwave { get; } =
        Declare("rsut", EnergyFlux, "Outgoing shortwave radiation at the top");
    public static Variable OutgoingLongwave { get; } =
        Declare("rlut", EnergyFlux, "Outgoing longwave radiation at the top");
    public static Variable SurfaceShortwaveDown { get; } =
        Declare("rsds", EnergyFlux, "Downward shortwave radiation at the surface");
    public static Variable SurfaceShortwaveUp { get; } =
        Declare("rsus", EnergyFlux, "Upward shortwave radiation at the surface");
    public static Variable SurfaceLongwaveDown { get; } =
        Declare("rlds", EnergyFlux, "Downward longwave radiation at the surface");
    public static Variable SurfaceLongwaveUp { get; } =
        Declare("rlus", EnergyFlux, "Upward longwave radiation at the surface");
    public static Variable CloudFraction { get; } =
        Declare("cloud_fraction", "1", "Cloud cover of all kinds, as radiation sees it", Placement.Layers);
    public static Variable TotalCloudCover { get; } = Declare("total_cloud_cover", "1", "Cloud cover of the column");

    // Set by the surface. Fluxes are positive upward, and the boundary layer puts them into the air.
    public static Variable SkinTemperature { get; } = Declare("ts", "K", "Radiative surface temperature");
    public static Variable SurfaceAlbedo { get; } = Declare("albedo", "1", "Surface albedo");
    public static Variable SensibleHeat { get; } = Declare("hfss", EnergyFlux, "Surface upward sensible heat flux");
    public static Variable LatentHeat { get; } = Declare("hfls", EnergyFlux, "Surface upward latent heat flux");
    public static Variable Evaporation { get; } = Declare("evspsbl", WaterFlux, "Evaporation, including sublimation");
    public static Variable SurfaceDrag { get; } =
        Declare("surface_drag", WaterFlux, "Surface stress for each m s-1 of the lowest layer's wind");
    public static Variable ScreenTemperature { get; } = Declare("tas", "K", "Air temperature at 2 m");
    public static Variable ScreenU { get; } = Declare("uas", "m s-1", "Eastward wind at 10 m");
    public static Variable ScreenV { get; } = Declare("vas", "m s-1", "Northward wind at 10 m");

    // Set by the boundary layer.
    public static Variable BoundaryLayerDepth { get; } =
        Declare("pbl_depth", "Pa", "Pressure depth of the mixed layer");

    // Set by large-scale condensation.
    public static Variable StratiformCover { get; } =
        Declare("stratiform_cover", "1", "Share of the layer that its cloud water fills", Placement.Layers);

    // Set by convection, at every step.
    public static Variable CumulusCover { get; } =
        Declare("cumulus_cover", "1", "Cover of cumulus and anvils", Placement.Layers);
    public static Variable CumulusWater { get; } =
        Declare(
            "cumulus_water",
            "kg kg-1",
            "Condensate inside the cumulus cover, for radiation only",
            Placement.Layers
        );
    public static Variable CumulusMassFlux { get; } =
        Declare(
            "mc",
            WaterFlux,
            "Cumulus mass flux through the bottom of the layer",
            Placement.Layers,
            transient: true
        );
    public static Variable CloudBaseMassFlux { get; } =
        Declare(
            "mcb",
            WaterFlux,
            "Cloud-base mass flux of the clouds that end in the layer",
            Placement.Layers,
            transient: true
        );
    public static Variable CumulusHeating { get; } =
        Declare("q1c", "K s-1", "Heating by cumulus", Placement.Layers, transient: true);
    public static Variable CumulusDrying { get; } =
        Declare("q2c", "K s-1", "Drying by cumulus, times L/cp", Placement.Layers, transient: true);

    // Zeroed by the driver after the surface has taken up the last step's. Each scheme adds its own.
    public static Variable Precipitation { get; } = Declare("pr", WaterFlux, "Precipitation, rain and snow");
    public static Variable ConvectivePrecipitation { get; } =
        Declare("prc", WaterFlux, "The part of the precipitation that comes from cumulus");
    public static Variable Snowfall { get; } = Declare("prsn", WaterFlux, "The part of the precipitation that is snow");

    /// <summary>
    /// Not among <see cref="All"/>. A radiation scheme that lists it in its own variables sets its first values, and the
    /// host replaces those if the run has a file of ozone.
    /// </summary>
    public static Variable Ozone { get; } = new("ozone", "kg kg-1", "Mass fraction of ozone", Placement.Layers);

    private static Variable Declare(
        string name,
        string units,
        string description,
        Placement placement = Placement.Surface,
        bool transient = false
    )
    {
        Declared.Add(new(name, units, description, placement) { IsTransient = transient });
        return Declared[^1];
    }
}
