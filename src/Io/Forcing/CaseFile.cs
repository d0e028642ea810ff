using System.Globalization;
using System.Text.RegularExpressions;

namespace Gcm.Io.Forcing;

/// <summary>Reads a case file's variables in SI units, whatever the order of their dimensions and levels.</summary>
internal sealed partial class CaseFile
{
    /// <summary>Many files mark a gap with this and do not say so.</summary>
    private const double UndeclaredMissing = -9999;

    private readonly NetCdfReader file;
    private readonly string? timeDimension;
    private readonly int levels;
    private readonly double[] times;
    private readonly double[][] pressures;

    /// <param name="pressure">Its level dimension is its last that is not time.</param>
    public CaseFile(NetCdfReader file, NetCdfVariable time, NetCdfVariable pressure)
    {
        this.file = file;
        timeDimension = time.Dimensions is [var axis, ..] ? axis.Name : null;
        levels = pressure.Dimensions.LastOrDefault(d => d.Name != timeDimension && d.Length > 1).Length;
        if (levels == 0)
        {
            throw file.Fault($"{pressure} must have at least two levels");
        }
        double[] seconds = Seconds(time);
        FirstTime = seconds[0];
        times = [.. seconds.Select(second => second - FirstTime)];
        Epoch = DateIn(time.Attributes.Text("units"));
        pressures = Pressures(pressure);
    }

    /// <summary>Seconds from the origin of the time axis to its first record.</summary>
    public double FirstTime { get; }

    /// <summary>That origin, where the units name one.</summary>
    public DateTime? Epoch { get; }

    /// <summary>Infinite for a file of one record.</summary>
    public double Duration => times.Length > 1 ? times[^1] : double.PositiveInfinity;

    public List<string> Warnings { get; } = [];

    /// <summary>The first valid date in a text, with its time of day.</summary>
    public static DateTime? DateIn(string? text) =>
        DateTime.TryParse(DateAndTime().Match(text ?? "").Value, CultureInfo.InvariantCulture, out DateTime date)
            ? date
            : null;

    /// <summary>The first of some names that the file has, in any letter case if not in the given one.</summary>
    public static NetCdfVariable? Find(NetCdfReader file, params string[] names) =>
        names
            .Select(name =>
                file.Find(name)
                ?? file.Variables.FirstOrDefault(v => v.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            )
            .FirstOrDefault(variable => variable is not null);

    /// <summary>When the first record is, if time counts from an origin. Null without one, or beyond the years 1 to 9999.</summary>
    public DateTime? StartFrom(DateTime? origin) =>
        origin is { } known
        && FirstTime < (DateTime.MaxValue - known).TotalSeconds
        && -FirstTime <= (known - DateTime.MinValue).TotalSeconds
            ? known.AddSeconds(FirstTime)
            : null;

    /// <summary>The first of some variables that has any value.</summary>
    public Series? Series(params string[] names) =>
        Present(names)
            .Select(variable => Forcing.Series.Through(times, Records(variable, 1).Select(record => record[0])))
            .FirstOrDefault(series => series is not null);

    /// <inheritdoc cref="Series"/>
    public ProfileSeries? Profiles(params string[] names) =>
        Present(names).Select(variable => OnLevels(variable, pressures)).FirstOrDefault(series => series is not null);

    /// <summary>A variable that lies on other pressures than the rest.</summary>
    public ProfileSeries? ProfilesOn(NetCdfVariable pressure, string name) =>
        Find(file, name) is { } variable ? OnLevels(variable, Pressures(pressure)) : null;

    public double? First(params string[] names) => Series(names)?.Values[0];

    public Series? SurfacePressure(params string[] names) =>
        Series(names)?.Select((_, value) => value < Units.MostHectopascals ? Units.Hectopascal * value : value);

    /// <summary>In kg m-2 s-1.</summary>
    public Series? Rain(string name) =>
        Series(name)?.Select((_, rate) => rate * CaseUnits.RainFactor(Find(file, name)!.Attributes.Text("units")));

    private IEnumerable<NetCdfVariable> Present(string[] names) =>
        names.Select(name => Find(file, name)).OfType<NetCdfVariable>();

    private ProfileSeries? OnLevels(NetCdfVariable variable, double[][] places) =>
        ProfileSeries.Of(
            Records(variable, levels).Select((values, n) => (times[n], places[Math.Min(n, places.Length - 1)], values))
        );

    private double[] Seconds(NetCdfVariable time)
    {
        string units = time.Attributes.Text("units")?.Trim() is { Length: > 0 } given ? given : "s";
        double unit = Units.SecondsIn(units.Split(' ')[0])
            ?? throw file.Fault($"'{time.Name}' is in '{units}', not in seconds, minutes, hours or days");
        double[] seconds = [.. time.ReadUnpacked().Select(value => Math.Round(value * unit))];
        return
            seconds is [] || !seconds.All(double.IsFinite) || seconds.Zip(seconds.Skip(1)).Any(t => t.Second <= t.First)
            ? throw file.Fault($"'{time.Name}' must have values, and they must rise strictly")
            : seconds;
    }

    private double[][] Pressures(NetCdfVariable pressure)
    {
        string? units = pressure.Attributes.Text("units");
        double[][] records = Records(pressure, levels, convert: false);
        double most = records.SelectMany(record => record).Where(double.IsFinite).DefaultIfEmpty().Max();
        if (most <= 1)
        {
            throw file.Fault($"'{pressure.Name}' does not hold pressures");
        }
        double unit = most < Units.MostHectopascals ? Units.Hectopascal : 1;
        if (units is not null && CaseUnits.ToSi(units)(1) != unit)
        {
            Warnings.Add(
                $"'{pressure.Name}' is labelled {units} but reaches {most:0}; it is read as {(unit == 1 ? "Pa" : "hPa")}"
            );
        }
        return [.. records.Select(record => Array.ConvertAll(record, value => value * unit))];
    }

    /// <summary>[time][level], with one record for a variable that does not depend on time.</summary>
    private double[][] Records(NetCdfVariable variable, int length, bool convert = true)
    {
        NetCdfDimension[] shape = [.. variable.Dimensions.Where(d => d.Length != 1)];
        int[] expected = length > 1 ? [length] : [];
        if (!shape.Where(d => d.Name != timeDimension).Select(d => d.Length).SequenceEqual(expected))
        {
            throw file.Fault(
                $"{variable} must be {(length > 1 ? $"one profile of {length} levels" : "one number")} at each time"
            );
        }
        Func<double, double> toSi = CaseUnits.ToSi(convert ? variable.Attributes.Text("units") : null);
        double[] values = [.. variable.ReadUnpacked().Select(x => x == UndeclaredMissing ? double.NaN : toSi(x))];
        if (values.Count(double.IsNaN) is > 0 and var gaps)
        {
            Warnings.Add(
                gaps == values.Length
                    ? $"'{variable.Name}' has only missing values"
                    : $"'{variable.Name}' lacks {gaps} of its {values.Length} values; the gaps are bridged"
            );
        }
        int count = values.Length / length;
        return shape is [_, var last] && last.Name == timeDimension
            ? [.. Enumerable.Range(0, count).Select(n => values.Where((_, i) => i % count == n).ToArray())]
            : [.. values.Chunk(length)];
    }

    [GeneratedRegex("[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}([ T][0-9]{1,2}:[0-9]{1,2}(:[0-9]{1,2})?)?")]
    private static partial Regex DateAndTime();
}
