using Gcm.Io;

namespace Gcm.Analysis;

/// <summary>
/// A run's means over the box and the season that Yanai et al. (1976) observed. They come from the regional daily
/// stream. A run that has none of this box gives its monthly means of April to July instead.
/// </summary>
internal sealed class MarshallSeason
{
    public const string Name = "15 April to 22 July";

    /// <summary>In 1956, in mm/day, as Tokioka et al. (1984) give it.</summary>
    public const double ObservedRain = 10.1;

    public const int FirstDayInApril = 15;
    private const int LastDayInJuly = 22;
    private const int April = 3;
    private const int July = 6;

    private static readonly LatLonCells Box = new([6, 10], [160, 170]);
    private static readonly Period WholeMonths = new("April to July", Period.Span(April, July - April + 1));
    private static readonly Measure[] Kept =
    [
        Measure.Rain,
        Measure.SurfacePressure,
        Measure.BaseMassFlux,
        Measure.Heating,
        Measure.Drying,
    ];

    private readonly GlobeRun run;

    /// <summary>For each day of the season, that day in each of the years used.</summary>
    private readonly Day[][] days;

    private MarshallSeason(GlobeRun run)
    {
        this.run = run;
        IReadOnlyList<int> months =
        [
            .. run.MonthNumbersUsed.Where(month => CfTime.MonthOfYear(month) is >= April and <= July),
        ];
        ILookup<int, Day> found = run.Files.RegionPaths.SelectMany(DaysIn).ToLookup(day => day.Month);
        days = months.All(found.Contains)
            ?
            [
                .. from month in months
                from day in found[month].Index()
                group day.Item by (Month: CfTime.MonthOfYear(month), day.Index) into date
                orderby date.Key
                select date.ToArray(),
            ]
            : [];
    }

    public bool IsDaily => days.Length > 0;

    /// <summary>Of the model's levels, in hPa.</summary>
    public double[] Pressures =>
        run.Pressures(run.Mean(Measure.Heating, WholeMonths)!.Levels, Mean(Measure.SurfacePressure)[0]);

    /// <summary>On each day of the season, in the last year that has that day.</summary>
    public double[] DailyRain => Array.ConvertAll(days, date => date[^1].Values[Measure.Rain][0]);

    /// <summary>Null if the run lacks one of the months.</summary>
    public static MarshallSeason? Of(GlobeRun run) => run.Has(WholeMonths) ? new(run) : null;

    /// <summary>At each level. Every day of the season counts alike, however many years have it.</summary>
    public double[] Mean(Measure measure) =>
        IsDaily
            ?
            [
                .. days[0]
                    [0]
                    .Values[measure]
                    .Select((_, k) => days.Average(date => date.Average(day => day.Values[measure][k]))),
            ]
            : run.Mean(measure, WholeMonths)!.MeanOver(Box);

    /// <summary>The days of a file that lie in the season, or none if it is of another box.</summary>
    private static IEnumerable<Day> DaysIn(string path)
    {
        using NetCdfReader file = new(path);
        if (
            !file["lat_bnds"].Read().SequenceEqual(Box.LatitudeEdges)
            || !file["lon_bnds"].Read().SequenceEqual(Box.LongitudeEdges)
        )
        {
            yield break;
        }
        var axis = TimeAxis.OfHistory(file);
        foreach ((int record, double time) in axis.Stamps.Index())
        {
            int Month(int daysBefore) => axis.Month(time, -daysBefore);
            double[] Read(Measure measure) =>
                Array.ConvertAll(file[measure.Key].ReadUnpacked(record), value => measure.Terms[0].Factor * value);
            int january = Month(0) - CfTime.MonthOfYear(Month(0));
            if (Month(FirstDayInApril - 1) >= january + April && Month(LastDayInJuly) < january + July)
            {
                yield return new(Month(0), Kept.ToDictionary(measure => measure, Read));
            }
        }
    }

    /// <param name="Month">Since January of year 0.</param>
    private sealed record Day(int Month, Dictionary<Measure, double[]> Values);
}
