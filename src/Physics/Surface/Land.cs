using System.Runtime.CompilerServices;

namespace Gcm.Physics.Surface;

/// <summary>
/// A skin of small heat capacity, whose temperature balances radiation, the air, the soil and melting. All but
/// radiation are taken at the end of the step. Radiation stays as the air saw it, so that no energy is lost.
/// </summary>
internal sealed class Land(SurfaceOptions options, float stepSeconds)
{
    /// <summary>The roughness length for heat over that for momentum.</summary>
    private const float HeatRoughnessRatio = 0.1f;

    /// <summary>Of a full cover of snow, taken as 10 cm that conduct 0.3 W m-1 K-1, in K m2 W-1.</summary>
    private const float SnowResistance = 0.1f / 0.3f;

    /// <summary>Carries heat from bare ground to the melting patches beside it, W m-2 K-1.</summary>
    private const float PatchConductance = 30;

    // Land is taken to be forest at the darker albedo and open at the brighter.
    private const float ForestAlbedo = 0.11f;
    private const float OpenAlbedo = 0.19f;

    private readonly Soil soil = new(options, stepSeconds);
    private readonly LandWater water = new(options, stepSeconds);
    private readonly float gustSquared = (float)(options.LandGustiness * options.LandGustiness);
    private readonly float inertia = (float)options.SkinHeatCapacity / stepSeconds;

    public static Variable Temperature { get; } = new("land_temperature", "K", "Skin temperature of the land");

    /// <summary>Guesses a state near balance: cold land has snow, and bright, warm land is desert.</summary>
    public void Initialize(Columns columns, in SurfaceAir air)
    {
        const float DesertAlbedo = 0.3f;
        const float MoistFilling = 0.7f;
        const float SnowPerDegreeOfFrost = 5;

        Mask present = columns[Shared.LandFraction] > 0;
        Floats glacier = columns[Shared.GlacierFraction];
        Floats temperature = air.Temperature - glacier * Max(air.Temperature - MeltingPoint, 0);
        columns[Temperature] = temperature;
        foreach (Variable layer in Soil.Temperatures)
        {
            columns[layer] = temperature;
        }
        Floats moist = Clamp((DesertAlbedo - columns[Shared.LandAlbedo]) / (DesertAlbedo - OpenAlbedo), 0, 1);
        columns[LandWater.SoilWater] = Where(present, MoistFilling * (float)options.BucketCapacity * moist);
        columns[LandWater.Snow] = Where(present, SnowPerDegreeOfFrost * Max(MeltingPoint - temperature, 0));
    }

    public Floats Albedo(Columns columns)
    {
        Floats bare = columns[Shared.LandAlbedo];
        Floats snow = FrozenSurface.Albedo(
            columns[Temperature],
            (float)options.SnowAlbedo,
            (float)options.MeltingSnowAlbedo
        );
        Floats forest = Clamp((OpenAlbedo - bare) * (1 / (OpenAlbedo - ForestAlbedo)), 0, 1);
        snow += forest * ((float)options.SnowyForestAlbedo - snow);

        // The bare albedo already counts the glaciers' ice.
        return bare + water.SnowCover(columns) * Max(snow - bare, 0);
    }

    /// <param name="radiation">Net downward, W m-2.</param>
    /// <param name="present">The lanes that have land. The others keep their state.</param>
    public TileFluxes Step(Columns columns, in SurfaceAir air, Floats radiation, Mask present)
    {
        Floats skin = columns[Temperature];
        Floats frozen = water.FrozenCover(columns);
        Floats insulation = SnowResistance * frozen;
        Floats toSoil = 1 / (insulation + (soil.Resistance + (float)(1 / options.SkinConductance)));
        var ground = new Ground(
            skin,
            Thermodynamics.Saturate(skin, air.Pressure, ice: Where(skin < MeltingPoint, frozen)),
            frozen,
            water.Availability(columns),
            Gain: radiation - toSoil * (skin - soil.Eliminate(columns)),
            Stiffness: inertia + toSoil
        );

        Exchange exchange = SettleExchange(ground, air, LayerOver(columns, air));
        Balance balance = Solve(ground, air, exchange.Conductance);

        Floats mostAblation = water.MostAblation(columns);
        Floats melt = Min(balance.Melt, mostAblation);
        Floats warming = balance.Warming + Lf * (balance.Melt - melt) / balance.Stiffness;
        Floats deficit = ground.Saturation.Humidity + ground.Saturation.Slope * warming - air.Humidity;
        deficit = Max(deficit, -air.MostDew / exchange.Conductance);
        Floats sublimation = Min(balance.FromSnow * deficit, mostAblation - melt);
        Floats evaporation = Min(balance.FromSoil * deficit, water.MostEvaporation(columns));
        Floats sensible = Cp * exchange.Conductance * (skin - air.Temperature + warming);

        // What the limits on the water have left unspent warms the skin and the soil.
        warming = (ground.Gain - sensible - Lv * evaporation - Ls * sublimation - Lf * melt) / ground.Stiffness;
        soil.Conduct(columns, radiation - ground.Gain + toSoil * warming, present);
        water.Step(columns, evaporation, sublimation, melt, present);
        columns[Temperature] = skin += Where(present, warming);
        return new(exchange, sensible, evaporation + sublimation, sublimation, skin);
    }

    /// <summary>
    /// The exchange that agrees with the skin temperature that it leads to, by one step of false position. That of the
    /// old temperature alone would flip between weak and strong mixing on alternate steps near neutral stability.
    /// </summary>
    private Exchange SettleExchange(in Ground ground, in SurfaceAir air, in SurfaceLayer layer)
    {
        const float Trace = 1e-12f;
        Exchange old = layer.Over(air, ground.Skin, air.Humidity);
        Floats first = Solve(ground, air, old.Conductance).Warming;
        Exchange predicted = layer.Over(air, ground.Skin + first, air.Humidity);
        Floats second = Solve(ground, air, predicted.Conductance).Warming;
        Floats overshoot = Max(first * (first - second), 0);
        return predicted.Toward(old, overshoot / (overshoot + first * first + Trace));
    }

    private SurfaceLayer LayerOver(Columns columns, in SurfaceAir air)
    {
        Floats glacier = columns[Shared.GlacierFraction];
        Floats roughness = (float)options.LandRoughness * (1 - glacier) + (float)options.IceRoughness * glacier;
        Floats hills = (float)options.OrographicRoughness * columns[Shared.OrographyDeviation];
        return new(
            air,
            Sqrt(air.WindSquared + gustSquared),
            roughness,
            HeatRoughnessRatio * roughness,
            roughness + hills
        );
    }

    /// <summary>Solves the skin's energy balance, linearised about its old temperature.</summary>
    [MethodImpl(Inline)]
    private Balance Solve(in Ground ground, in SurfaceAir air, Floats conductance)
    {
        Floats deficit = ground.Saturation.Humidity - air.Humidity;
        Floats throughPlants =
            ground.Availability * air.Density / (air.Density + (float)options.SurfaceResistance * conductance);
        Floats fromSoil = conductance * (1 - ground.Frozen) * Select(deficit > 0, throughPlants, 1);
        Floats fromSnow = conductance * ground.Frozen;
        Floats latent = Lv * fromSoil + Ls * fromSnow;
        Floats stiffness = ground.Stiffness + Cp * conductance + latent * ground.Saturation.Slope;
        Floats warming =
            (ground.Gain - Cp * conductance * (ground.Skin - air.Temperature) - latent * deficit) / stiffness;

        // A full cover holds the skin at the melting point; a patchy one only draws it there.
        Floats patches = PatchConductance * ground.Frozen;
        Floats thaw =
            Max(ground.Skin - MeltingPoint + warming, 0) * patches / (patches + stiffness * (1 - ground.Frozen));
        return new(warming - thaw, thaw * stiffness * (1 / Lf), stiffness, fromSoil, fromSnow);
    }

    /// <summary>The side of the balance that does not depend on the turbulence.</summary>
    /// <param name="Gain">Radiation less conduction at the old skin temperature, W m-2.</param>
    /// <param name="Stiffness">What storage and conduction take for each kelvin of warming, W m-2 K-1.</param>
    private readonly record struct Ground(
        Floats Skin,
        Saturation Saturation,
        Floats Frozen,
        Floats Availability,
        Floats Gain,
        Floats Stiffness
    );

    /// <param name="Stiffness">As the ground's, with the turbulent fluxes.</param>
    /// <param name="FromSoil">Conductance for vapour, kg m-2 s-1, as is <paramref name="FromSnow"/>.</param>
    private readonly record struct Balance(
        Floats Warming,
        Floats Melt,
        Floats Stiffness,
        Floats FromSoil,
        Floats FromSnow
    );
}
