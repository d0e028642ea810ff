using System.Globalization;
using static Gcm.Core.Constants;

namespace Gcm.Io.Forcing;

/// <summary>The SCM driver files of DEPHY's common format, version 1. Global attributes choose the forcing.</summary>
internal sealed class DephyReader(NetCdfReader file)
{
    private const double IceAlbedo = 0.8;

    // The forms in which a file may give heat and water, in the order in which we prefer them.
    private static readonly string[] Heat = ["ta", "theta", "thetal"];
    private static readonly string[] Water = ["qv", "qt", "rv", "rt"];
    private static readonly string[] Supported = [.. Heat, .. Water, "ua", "va"];
    private static readonly string[] UnusedRadiation = ["sza", "i0", "o3", "emis"];

    private readonly CaseFile data = new(file, file["time"], file.Find("pa_forc") ?? file["pa"]);

    public static bool Recognizes(NetCdfReader file) =>
        file.Find("t0") is not null
        || file.Find("pa_forc") is not null
        || file.Attributes.Text("format_version")?.Contains("DEPHY", StringComparison.OrdinalIgnoreCase) == true;

    public ColumnCase Read()
    {
        RefuseUnknownForcings();
        ProfileSeries temperature = State(Heat),
            humidity = State(Water);
        string radiation = Choice("radiation", "on", "off", "no", "tend");
        foreach (string name in UnusedRadiation.Where(name => radiation == "on" && file.Find(name) is not null))
        {
            data.Warnings.Add($"'{name}' is not used: radiation has the model's own sun, ozone and emissivity");
        }
        DateTime? start = data.StartFrom(data.Epoch) ?? CaseFile.DateIn(file.Attributes.Text("start_date"));
        ProfileSeries? ice = Initial("qi");
        return new()
        {
            Name = file.Path,
            Date = start is { } day ? new(day.Year, day.Month, day.Day) : null,
            TimeOfDay = start?.TimeOfDay.TotalSeconds ?? 0,
            Duration = data.Duration,
            Latitude = data.First("lat"),
            Longitude = data.First("lon"),
            Surface = Surface(temperature),
            Temperature = temperature,
            Humidity = humidity,
            CloudWater = file.Find("qv") is null
                ? null
                : Initial("ql")?.Select((t, p, liquid) => liquid + (ice?.At(t, p) ?? 0)),
            Eastward = Wind("ua", "ug"),
            Northward = Wind("va", "vg"),
            TemperatureAdvection = new(Advection(Heat, humidity)),
            MoistureAdvection = new(Advection(Water, humidity)),
            Omega = Omega(temperature, humidity),
            UsesModelRadiation = radiation == "on",
            RadiativeHeating = radiation == "tend" ? Radiation() : null,
            TemperatureNudging = Nudging(Heat),
            HumidityNudging = Nudging(Water),
            Observed = new() { Temperature = Observed(Heat), Humidity = Observed(Water) },
            Warnings = data.Warnings,
        };
    }

    private static double Exner(double pressure) => Math.Pow(pressure / ReferencePressure, Kappa);

    /// <summary>The first form that is there, as temperature or specific humidity.</summary>
    private static ProfileSeries? Converted(string[] forms, Func<string, ProfileSeries?> read) =>
        forms
            .Select(form =>
                (form, read(form)) switch
                {
                    ("theta" or "thetal", { } theta) => theta.Select((_, p, value) => value * Exner(p)),
                    ("rv" or "rt", { } ratio) => MixingRatio.ToSpecific(ratio),
                    (_, var same) => same,
                }
            )
            .FirstOrDefault(profiles => profiles is not null);

    private double Number(string attribute) =>
        file.Attributes.Number(attribute)
        ?? file.Attributes.Text(attribute) switch
        {
            null => 0,
            var text when double.TryParse(text, CultureInfo.InvariantCulture, out double number) => number,
            var text => throw file.Fault($"the attribute {attribute} must be a number, not \"{text}\""),
        };

    /// <param name="choices">The first stands for an attribute that is absent.</param>
    private string Choice(string attribute, params string[] choices)
    {
        string value = file.Attributes.Text(attribute)?.Trim()
            ?? file.Attributes.Number(attribute)?.ToString(CultureInfo.InvariantCulture)
            ?? choices[0];
        return choices.Contains(value)
            ? value
            : throw file.Fault(
                $"{attribute} = \"{value}\" is not supported; the choices are {string.Join(", ", choices)}"
            );
    }

    private InputException Missing(string attribute, string variable) =>
        file.Fault($"the attribute {attribute} asks for '{variable}', and the file has no values of it");

    private void RefuseUnknownForcings()
    {
        foreach (string attribute in file.Attributes.Names)
        {
            bool unknown = attribute.Split('_', 2) switch
            {
                ["adv" or "nudging", var form] => !Supported.Contains(form),
                ["forc", var form] => form is not ("wa" or "wap" or "geo" or "z" or "zh" or "p" or "pa"),
                _ => false,
            };
            if (unknown && Number(attribute) != 0)
            {
                throw file.Fault($"the forcing {attribute} is not supported");
            }
        }
    }

    private ProfileSeries? Initial(string name) => data.ProfilesOn(file.Find("pa") ?? file["pa_forc"], name);

    private ProfileSeries State(string[] forms) =>
        Converted(forms, Initial) ?? throw file.Fault($"the first state needs one of {string.Join(", ", forms)}");

    /// <summary>A nudging target is the observed state, even at levels that are not nudged.</summary>
    private ProfileSeries? Observed(string[] forms) => Converted(forms, form => data.Profiles($"{form}_nud"));

    private ProfileSeries Forcing(string attribute, string name) =>
        data.Profiles(name) ?? throw Missing(attribute, name);

    private ProfileSeries? Advection(string[] forms, ProfileSeries? humidity = null)
    {
        string[] chosen = [.. forms.Where(form => Number($"adv_{form}") != 0)];
        if (chosen is [])
        {
            return null;
        }
        string form = chosen.FirstOrDefault(form => file.Find($"tn{form}_adv") is not null, chosen[0]);
        ProfileSeries tendency = Forcing($"adv_{form}", $"tn{form}_adv");
        return form is "rv" or "rt"
            ? MixingRatio.ToSpecific(tendency, humidity!.Select((_, _, q) => q / (1 - q))!)
            : Converted([form], _ => tendency);
    }

    private ProfileSeries Radiation() =>
        Converted(Heat, form => data.Profiles($"tn{form}_rad")) ?? throw Missing("radiation", "tnta_rad");

    private ProfileSeries? Omega(ProfileSeries temperature, ProfileSeries humidity) =>
        Number("forc_wap") != 0 ? Forcing("forc_wap", "wap")
        : Number("forc_wa") != 0
            ? Forcing("forc_wa", "wa")
                .Select(
                    (_, p, w) =>
                        -Gravity * w * p / (Rd * temperature.At(0, p) * (1 + VirtualFactor * humidity.At(0, p)))
                )
        : null;

    private CaseWind Wind(string name, string geostrophic) =>
        new(
            Initial(name),
            Advection([name]),
            Number("forc_geo") != 0 ? Forcing("forc_geo", geostrophic) : null,
            Nudging([name])
        );

    /// <summary>A positive attribute is a time scale that holds above some level. A negative one points to a profile.</summary>
    private Nudging? Nudging(string[] forms)
    {
        string[] chosen = [.. forms.Where(form => Number($"nudging_{form}") != 0)];
        if (chosen is [])
        {
            return null;
        }
        string form = chosen.FirstOrDefault(form => file.Find($"{form}_nud") is not null, chosen[0]);
        string attribute = $"nudging_{form}";
        ProfileSeries target = Converted([form], _ => Forcing(attribute, $"{form}_nud"))!;
        double timeScale = Number(attribute);
        if (timeScale < 0)
        {
            return new(
                target,
                (data.Profiles($"nudging_coefficient_{form}") ?? Forcing(attribute, $"nudging_constant_{form}")).At
            );
        }
        (double level, double height) = (Number($"pa_{attribute}"), Number($"zh_{attribute}"));
        if (level > 0 || height <= 0)
        {
            return new(target, (_, p) => level <= 0 || p <= level ? 1 / timeScale : 0);
        }
        ProfileSeries heights = data.Profiles("zh_forc", "zh") ?? throw Missing($"zh_{attribute}", "zh_forc");
        return new(target, (t, p) => heights.At(t, p) >= height ? 1 / timeScale : 0);
    }

    private CaseSurface Surface(ProfileSeries temperature)
    {
        const string HeatKey = "surface_forcing_temp";
        const string WaterKey = "surface_forcing_moisture";
        const string WindKey = "surface_forcing_wind";
        Series Needed(string attribute, params string[] names) =>
            data.Series(names) ?? throw Missing(attribute, names[0]);

        string type = Choice("surface_type", "ocean", "land", "landice", "seaice");
        string heat = Choice(HeatKey, "none", "ts", "thetas", "surface_flux", "kinematic");
        string water = Choice(WaterKey, "none", "beta", "surface_flux", "kinematic");
        string wind = Choice(WindKey, "none", "z0", "ustar");
        Series pressure = data.SurfacePressure("ps_forc", "ps") ?? Series.Constant(temperature.Bottom);
        double ground = pressure.At(0);
        double density = ground / (Rd * temperature.At(0, ground));
        return new(pressure)
        {
            Altitude = data.First("orog") ?? 0,
            IsLand = type != "ocean",
            Temperature = heat switch
            {
                "ts" => Needed(HeatKey, "ts_forc", "ts"),
                "thetas" => data.Series("ts_forc")
                    ?? Needed(HeatKey, "thetas_forc").Select((_, theta) => theta * Exner(ground)),
                "none" when type != "ocean" => null,
                _ => data.Series("tskin", "ts_forc", "ts"),
            },
            SensibleHeat = heat switch
            {
                "surface_flux" => Needed(HeatKey, "hfss"),
                "kinematic" => Needed(HeatKey, "wpthetap_s", "wpthetap")
                    .Select((_, flux) => density * Cp * Exner(ground) * flux),
                _ => null,
            },
            LatentHeat = water switch
            {
                "surface_flux" => Needed(WaterKey, "hfls"),
                "kinematic" => Needed(WaterKey, "wpqvp_s", "wpqtp_s", "wprvp_s", "wprtp_s", "wpqvp", "wpqtp")
                    .Select((_, flux) => density * Lv * flux),
                _ => null,
            },
            Wetness = water == "beta" ? Needed(WaterKey, "beta") : null,
            FrictionVelocity = wind == "ustar" ? Needed(WindKey, "ustar") : null,
            Roughness = wind == "z0" ? Needed(WindKey, "z0") : null,
            HeatRoughness = data.Series("z0h"),
            Albedo = data.Series("alb") ?? (type is "landice" or "seaice" ? Series.Constant(IceAlbedo) : null),
        };
    }
}
