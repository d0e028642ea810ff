using System.Globalization;

namespace Gcm.Io.Forcing;

/// <summary>The IOP files of NCAR's single-column model. What a file prescribes follows from the variables it has.</summary>
internal sealed class ScamReader(NetCdfReader file)
{
    /// <summary>The files give no forcing for the wind, so it is drawn to the observed one within this time, s.</summary>
    private const double WindRelaxation = 7200;

    /// <summary>A year of two digits means the hundred years from this one.</summary>
    private const int FirstShortYear = 1950;

    /// <summary>Stands in for a year that is not known. It is a leap year, so every day is in it.</summary>
    private const int AnyYear = 2000;

    private const double RoundOff = 1e-9;

    private readonly CaseFile data = new(file, CaseFile.Find(file, "tsec") ?? file["time"], file["lev"]);

    public static bool Recognizes(NetCdfReader file) =>
        file.Find("lev") is not null && CaseFile.Find(file, "tsec", "bdate", "nbdate", "divT", "divT3d") is not null;

    public ColumnCase Read()
    {
        ProfileSeries temperature = Required("T");
        ProfileSeries water = Required("q");
        string label = CaseFile.Find(file, "q")!.Attributes.Text("long_name") ?? "";
        bool isMixingRatio = label.Replace('_', ' ').Contains("mixing ratio", StringComparison.OrdinalIgnoreCase);
        ProfileSeries humidity = isMixingRatio ? MixingRatio.ToSpecific(water) : water;
        Advection heat = Advection("T"),
            moisture = Advection("q");
        DateTime? start = Start();
        return new()
        {
            Name = file.Path,
            Date = start is { } day ? new(day.Year, day.Month, day.Day) : null,
            TimeOfDay = start?.TimeOfDay.TotalSeconds ?? data.FirstTime % Constants.SecondsPerDay,
            Duration = data.Duration,
            Latitude = data.First("lat"),
            Longitude = data.First("lon"),
            Surface = Surface(temperature),
            Temperature = temperature,
            Humidity = humidity,
            Eastward = Wind("u"),
            Northward = Wind("v"),
            TemperatureAdvection = heat,
            MoistureAdvection = isMixingRatio
                ? moisture with
                {
                    Tendency = MixingRatio.ToSpecific(moisture.Tendency, water),
                }
                : moisture,
            Omega = data.Profiles("omega"),
            Observed = new()
            {
                Temperature = IfItChanges(temperature),
                Humidity = IfItChanges(humidity),
                Rain = data.Rain("Prec"),
                RadarRain = data.Rain("Prec_radar"),
                HeatSource = data.Profiles("Q1"),
                MoistureSink = data.Profiles("Q2"),
                Sunlight = data.Series("TOA_ins", "TOA_SWdn"),
            },
            Warnings = data.Warnings,
        };
    }

    /// <summary>An idealised case repeats its first state at every time, and that is no observation.</summary>
    private static ProfileSeries? IfItChanges(ProfileSeries state) =>
        state.Select((_, p, value) => value - state.At(0, p))!.Values.Any(change => Math.Abs(change) > RoundOff)
            ? state
            : null;

    private ProfileSeries Required(string name) =>
        data.Profiles(name) ?? throw file.Fault($"a SCAM file needs values of '{name}'");

    private Advection Advection(string quantity)
    {
        if (data.Profiles($"div{quantity}3d") is { } whole)
        {
            return new(whole, IncludesVertical: true);
        }
        ProfileSeries? horizontal = data.Profiles($"div{quantity}");
        if (horizontal is null)
        {
            data.Warnings.Add($"there is no 'div{quantity}', so {quantity} has no horizontal advection");
        }
        if (data.Profiles($"vertdiv{quantity}") is { } vertical)
        {
            return new(vertical.Select((t, p, rate) => rate + (horizontal?.At(t, p) ?? 0)), IncludesVertical: true);
        }
        if (data.Profiles("omega") is null)
        {
            data.Warnings.Add($"there is no 'omega' or 'vertdiv{quantity}', so {quantity} has no vertical advection");
        }
        return new(horizontal);
    }

    private CaseWind Wind(string name)
    {
        ProfileSeries? speed = data.Profiles(name);
        if (speed is null)
        {
            data.Warnings.Add($"there is no '{name}', so that wind is calm");
        }
        return new(speed, Nudging: speed is null ? null : new(speed, (_, _) => 1 / WindRelaxation));
    }

    private CaseSurface Surface(ProfileSeries temperature)
    {
        Series? pressure = data.SurfacePressure("Ps");
        if (pressure is null)
        {
            data.Warnings.Add(
                "there is no 'Ps', so the ground is put at the lowest level; set column.surface_pressure"
            );
        }
        return new(pressure ?? Series.Constant(temperature.Bottom))
        {
            Altitude = data.First("phis") / Constants.Gravity ?? 0,
            Temperature = data.Series("Tg", "Tsair"),
            SensibleHeat = data.Series("shflx"),
            LatentHeat = data.Series("lhflx"),
            FluxesAreOptional = true,
        };
    }

    private DateTime? Start()
    {
        double? baseDate = data.First("bdate", "nbdate");
        string digits = baseDate?.ToString("000000", CultureInfo.InvariantCulture) ?? "";
        if (digits.Length == "yymmdd".Length)
        {
            digits = (string.CompareOrdinal(digits, $"{FirstShortYear % 100}") < 0 ? "20" : "19") + digits;
        }
        DateTime? epoch = DateTime.TryParseExact(digits, "yyyyMMdd", null, DateTimeStyles.None, out DateTime day)
            ? day
            : null;
        if (data.StartFrom(data.Epoch ?? epoch) is { } start)
        {
            return start;
        }
        DateTime? guess = CaseFile.DateIn($"{AnyYear}-{data.First("Month")}-{data.First("Day")}");
        if (baseDate is not null)
        {
            string remedy = guess is null ? "" : $", so 'Month' and 'Day' are used, in the year {AnyYear}";
            data.Warnings.Add($"'bdate' is {baseDate}, which is no date{remedy}; set time.start");
        }
        return guess?.AddSeconds(data.FirstTime % Constants.SecondsPerDay);
    }
}
