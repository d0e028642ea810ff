namespace Gcm.Analysis;

/// <summary>What the page shows of one run of a column, or of several side by side.</summary>
internal sealed class ColumnReport : IReport
{
    private readonly ColumnRun[] runs;
    private readonly Observations observations;

    private ColumnReport(ColumnRun[] runs, Observations observations)
    {
        this.runs = runs;
        this.observations = observations;
        Scores = new(runs.Select(run => (run.Name, Describe(run), ColumnScores.Of(run))));
    }

    public Scores Scores { get; }

    public Table Summary => Scores.ByRun();

    public static IReport Of(IEnumerable<RunFiles> files, Observations observations)
    {
        ColumnRun[] runs = [.. files.Select(run => new ColumnRun(run))];
        return runs.All(run => run.IsSemiPrognostic)
            ? new SemiPrognosticReport(runs, observations)
            : new ColumnReport(runs, observations);
    }

    public static IEnumerable<Block> Introduce(
        ColumnRun[] runs,
        Func<ColumnRun, string> describe,
        Observations observations
    ) =>
        [
            .. runs.GroupBy(describe)
                .Select(alike => new Paragraph($"{string.Join(", ", alike.Select(run => run.Name))}: {alike.Key}")),
            .. observations.Sets.Select(set => new Notice(
                $"Not used: {set.Name}. A column is held against its case's own observations."
            )),
        ];

    public IEnumerable<Block> Introduction() => Introduce(runs, Describe, observations);

    public IEnumerable<Section> Sections()
    {
        ColumnFigures figures = new(runs);
        return
        [
            new("Scores", [Summary, new Paragraph(ColumnScores.Method)]),
            new("Rain", [figures.RainSeries()]),
            new("Temperature and humidity", [figures.State(), .. figures.Errors()]),
            new("Heating and drying", [figures.ApparentSources()]),
            new("Cumulus", [figures.Spectrum()]),
        ];
    }

    private static string Describe(ColumnRun run) =>
        $"{run.Title}. Means are over all {run.Length:0.##} days of the run.";
}
