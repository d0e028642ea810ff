using Gcm.Io;

namespace Gcm.Analysis;

/// <summary>How a quantity is shaded.</summary>
/// <param name="Name">That of the figure's file.</param>
/// <param name="Errors">For its difference from observations or from another run.</param>
internal sealed record Chart(string Name, Measure Measure, ColourScale Scale, ColourScale? Errors = null)
{
    /// <summary>Turns the measure into what is drawn.</summary>
    public Func<Gridded, Gridded> Derive { get; init; } = field => field;

    public Axis Vertical { get; init; } = Axis.Pressure;
}

/// <summary>The kinds of figure that are drawn of the globe. Each has a column for January and one for July.</summary>
internal sealed class Charts(IReadOnlyList<GlobeRun> runs, Observations observations)
{
    private static readonly LatLonCells Tropics = new([-20, 20], [0, LatLonCells.Circle]);

    private readonly Dictionary<GlobeRun, Sheet?> coasts = runs.ToDictionary(run => run, run => Coast.Of(run.Land));

    public IReadOnlyList<GlobeRun> Runs => runs;

    public Observations Observations => observations;

    public Period[] Periods { get; } =
        runs.Any(run => Period.JanuaryAndJuly.Any(run.Has)) ? Period.JanuaryAndJuly : [Period.WholeRun];

    /// <summary>A row for each run, then the observed and, for a lone run, its difference from that.</summary>
    public Block Fields(Chart chart, string caption, Period[]? periods = null)
    {
        periods ??= PeriodsFor(chart.Measure);
        if (runs.All(run => periods.All(period => run.Mean(chart.Measure, period) is null)))
        {
            return TooShort(chart.Measure.Title);
        }
        if (runs.All(run => periods.All(period => run.Mean(chart.Measure, period) is null or { IsZero: true })))
        {
            return new Paragraph($"{chart.Measure.Title} is zero everywhere, and is not drawn.");
        }
        List<Panel[]> rows = [.. runs.Select(run => Row(chart, run, periods))];
        if (Observed(chart, periods) is { } observed)
        {
            rows.Add(Row(chart, observed, periods));
            rows.AddRange(runs is [var only] ? [Row(chart, only, periods, observed)] : []);
        }
        return new Figure(chart.Name, caption, rows);
    }

    /// <summary>Each run less the observed, where there is that, and each later run less the first.</summary>
    public IEnumerable<Block> Differences(Chart chart, string subject)
    {
        if (Observed(chart, Periods) is { } observed)
        {
            yield return new Figure(
                $"{chart.Name}-error",
                $"{subject}, less the observed.",
                [.. runs.Select(run => Row(chart, run, Periods, observed))]
            );
        }
        yield return new Figure(
            $"{chart.Name}-difference",
            $"{subject}, less that of {runs[0].Name}.",
            [.. runs.Skip(1).Select(run => Row(chart, run, Periods, runs[0]))]
        );
    }

    /// <summary>A row for each measure, with a curve for each run and for the observed.</summary>
    public Figure ZonalMeans(string name, string caption, params Measure[] measures)
    {
        Panel Draw(Measure measure, Period period)
        {
            IEnumerable<Curve> Line(IClimate? climate, Pen pen) =>
                climate?.Mean(measure, period) is { } field ? [new(pen, field.Latitudes, field.ByLatitude())] : [];
            IClimate? observed = observations.For(measure, period);
            Curve[] ours = [.. runs.SelectMany((run, n) => Line(run, Pen.Nth(n, run.Name)))];
            return Lines(
                $"{measure.Title}, {period.Name}",
                Axis.Latitude,
                measure == Measure.TotalCloud ? Axis.Percent : new(measure.Unit),
                period,
                [.. ours, .. Line(observed, Pen.Observed(observed?.Name ?? ""))]
            );
        }
        return new(
            name,
            caption,
            [.. measures.Select(measure => LinePanel.OnCommonAxes(Periods.Select(period => Draw(measure, period))))]
        );
    }

    /// <summary>A row for each measure on model levels, with a curve of each run's mean within 20 degrees of the equator.</summary>
    public Figure TropicalProfiles(string name, string caption, params Measure[] measures)
    {
        Panel Draw(Measure measure, Period period) =>
            Lines(
                $"{measure.Title}, {period.Name}",
                new(measure.Unit),
                Axis.Pressure,
                period,
                [
                    .. runs.Index()
                        .Where(run => run.Item.Has(period))
                        .Select(run => TropicalProfile(run.Item, measure, period, Pen.Nth(run.Index, run.Item.Name))),
                ]
            );
        return new(
            name,
            caption,
            [.. measures.Select(measure => LinePanel.OnCommonAxes(Periods.Select(period => Draw(measure, period))))]
        );
    }

    private static Curve TropicalProfile(GlobeRun run, Measure measure, Period period, Pen pen)
    {
        Gridded field = run.Mean(measure, period)!;
        return new(
            pen,
            field.MeanOver(Tropics),
            run.Pressures(field.Levels, run.Mean(Measure.SurfacePressure, period)!.MeanOver(Tropics)[0])
        );
    }

    /// <summary>Draws the curves, unless no run has the period.</summary>
    public Panel Lines(string title, Axis x, Axis y, Period period, Curve[] curves) =>
        runs.Any(run => run.Has(period)) ? new LinePanel(title, x, y, curves) : Missing(title, period);

    public static Notice TooShort(string figure) => new($"{figure}: the run is too short for this figure.");

    private static EmptyPanel Missing(string title, Period period) =>
        new(title, $"The run is too short: it has no whole {period.Name}");

    /// <summary>Seasons stand in for months where only they are observed.</summary>
    private Period[] PeriodsFor(Measure measure) =>
        Periods.All(period => observations.For(measure, period) is null)
        && Period.WinterAndSummer.All(season =>
            observations.For(measure, season) is not null && runs.All(run => run.Has(season))
        )
            ? Period.WinterAndSummer
            : Periods;

    /// <summary>A zonal mean is of no use beside a map.</summary>
    private ObservedClimate? Observed(Chart chart, Period[] periods) =>
        chart.Errors is null
            ? null
            : observations.Sets.FirstOrDefault(set =>
                periods.All(period =>
                    set.Mean(chart.Measure, period) is { } field && !(field.IsZonal && field.IsSurface)
                )
            );

    /// <summary>What is written under a map. Those of a difference are taken on the other's grid, as the scores are.</summary>
    private static string Statistics(Measure measure, Period period, IClimate climate, IClimate? less)
    {
        Gridded ours = climate.Mean(measure, period)!;
        if (less?.Mean(measure, period) is not { } theirs)
        {
            return $"Global mean {ours.Mean():0.00} {measure.Unit}";
        }
        ours = ours.On(theirs.Cells);
        Gridded error = ours.Minus(theirs);
        double correlation = ours.Correlation(theirs);
        string text = $"Mean {error.Mean():0.00} and RMS {error.RootMeanSquare():0.00} {measure.Unit}";
        return (double.IsFinite(correlation) ? $"{text}; correlation {correlation:0.00}" : text).Replace('-', '−');
    }

    /// <summary>A difference is drawn on the run's grid, where it is smooth.</summary>
    private Panel[] Row(Chart chart, IClimate climate, Period[] periods, IClimate? less = null)
    {
        GlobeRun underlying = climate as GlobeRun ?? runs[0];
        Gridded? Field(IClimate source, Period period) =>
            (source.Mean(chart.Measure, period), source) switch
            {
                (null, _) => null,
                ({ IsSurface: false } field, GlobeRun run) => chart
                    .Derive(run.OnPressure(field, period))
                    .ZonalMean()
                    .OneLevelFurtherDown(),
                ({ } field, _) => chart.Derive(field),
            };
        Panel Draw(Period period)
        {
            string title = $"{climate.Name}{(less is null ? "" : $" − {less.Name}")}, {period.Name}";
            Gridded? field = Field(climate, period);
            if (less is not null)
            {
                field = Field(less, period) is { } other ? field?.Minus(other) : null;
            }
            ColourScale scale = less is null ? chart.Scale : chart.Errors!;
            return field switch
            {
                null => Missing(title, period),
                { IsSurface: true } => new ShadedPanel(
                    title,
                    Axis.Longitude with
                    {
                        Label = Statistics(chart.Measure, period, climate, less),
                    },
                    Axis.Latitude,
                    field.ToMap(),
                    scale
                )
                {
                    Land = coasts[underlying],
                },
                _ => new ShadedPanel(title, Axis.Latitude, chart.Vertical, field.ToSection(), scale)
                {
                    Ground = underlying.Has(period) ? underlying.DepthBelowGround(period) : null,
                },
            };
        }
        return Array.ConvertAll(periods, Draw);
    }
}
