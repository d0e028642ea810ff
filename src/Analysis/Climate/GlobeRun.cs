using Gcm.Io;

namespace Gcm.Analysis;

/// <summary>The monthly history of a run of the globe. Its means leave out the spin-up and any part of a month.</summary>
internal sealed class GlobeRun : IClimate
{
    private const int SpinUpMonths = 12;

    /// <summary>Close enough, in hPa, to lose nothing of a profile on model levels.</summary>
    private static readonly double[] FineLevels = RoundNumbers.Multiples(5, 5, 1050);

    private readonly List<Record> records = [];
    private readonly Record[] used;
    private readonly Dictionary<(string, Period), Gridded?> means = [];
    private readonly LatLonCells cells;
    private readonly double topPressure;

    public GlobeRun(RunFiles files)
    {
        Files = files;
        using NetCdfReader first = new(files.MonthlyPaths[0]);
        cells = LatLonCells.Of(new(first["lon"].Dimensions[0].Length, first["lat"].Dimensions[0].Length));
        topPressure = Measure.Hectopascals * (first.Find("ptop")?.Read()[0] ?? 0);
        Land = Shape(first, first["sftlf"], first["sftlf"].ReadUnpacked()).Select(cover => cover / Measure.Percent);
        foreach (string path in files.MonthlyPaths)
        {
            using NetCdfReader file = new(path);
            if (
                file["pr"].Dimensions is not [_, var rows, var columns]
                || (rows.Length, columns.Length) != (cells.Latitudes, cells.Longitudes)
            )
            {
                throw file.Fault($"its grid is not that of {first.Path}");
            }
            records.AddRange(RecordsIn(file));
        }

        if (records.Count == 0)
        {
            throw first.Fault("the run has not finished its first record");
        }

        // A run of less than two years keeps its last twelve months, so that it has a whole seasonal cycle.
        Record[] whole = [.. records.Where(record => record.IsWhole)];
        used = whole[Math.Clamp(whole.Length - CfTime.MonthsInYear, 0, SpinUpMonths)..];
        Skipped = whole.Length - used.Length;
    }

    public RunFiles Files { get; }

    public string Name => Files.Name;

    /// <summary>The share of each cell.</summary>
    public Gridded Land { get; }

    /// <summary>Whole months that are left out as spin-up.</summary>
    public int Skipped { get; }

    public bool IsSpunUp => Skipped == SpinUpMonths;

    /// <summary>The whole months that the means are made of, as 0002-01.</summary>
    public IReadOnlyList<string> MonthsUsed => [.. used.Select(record => record.Month)];

    /// <summary>The same, in months since January of year 0.</summary>
    public IEnumerable<int> MonthNumbersUsed => used.Select(record => record.MonthNumber);

    /// <summary>The month of each record.</summary>
    public IEnumerable<string> Months => records.Select(record => record.Month);

    public double Days => records.Sum(record => record.Days);

    /// <summary>The middle of each record, in days from the start.</summary>
    public double[] Times => [.. records.Select(record => record.Start + 0.5 * record.Days)];

    public bool Has(Period period) =>
        period == Period.WholeRun || (period.Months & ~used.Aggregate(0, (months, record) => months | record.Bit)) == 0;

    public Gridded? Mean(Measure measure, Period period) =>
        !Has(period)
            ? null
            : measure.From(variable =>
                means.TryGetValue((variable, period), out Gridded? known)
                    ? known
                    : means[(variable, period)] = Average(variable, period)
            );

    /// <summary>The global mean of a surface field in each record.</summary>
    public double[] Series(Measure measure) =>
        [
            .. measure
                .Terms.Select(term =>
                    Read(term.Variable, records)
                        .Select(read => term.Factor * Shape(read.File, read.Variable, read.Values).Mean())
                        .ToArray()
                )
                .Aggregate((a, b) => [.. a.Zip(b, (x, y) => x + y)]),
        ];

    /// <summary>The pressure of sigma levels over a surface pressure, both in hPa.</summary>
    public double[] Pressures(double[] sigmas, double surface) =>
        Array.ConvertAll(sigmas, sigma => topPressure + sigma * (surface - topPressure));

    /// <summary>Pressure less the zonal mean surface pressure, by latitude and pressure.</summary>
    public Sheet DepthBelowGround(Period period)
    {
        Sheet surface = Mean(Measure.SurfacePressure, period)!.ToSection();
        double[] ends = [0, FineLevels[^1]];
        return new(
            surface.X,
            ends,
            [.. ends.Select(end => Array.ConvertAll(surface.Values[0], ground => end - ground))]
        );
    }

    /// <summary>
    /// The zonal mean of a field on sigma levels, at their zonal mean pressures. Any other field is as it was. The lowest
    /// layer reaches below the ground, so that contours meet a slope without steps.
    /// </summary>
    public Gridded OnPressure(Gridded field, Period period)
    {
        if (field.IsSurface || field.Levels.Max() > 1)
        {
            return field;
        }
        Gridded zonal = field.ZonalMean();
        double[] surface = Mean(Measure.SurfacePressure, period)!.ByLatitude();
        double[][] pressures = Array.ConvertAll(surface, ground =>
            (double[])[.. Pressures([0, .. field.Levels], ground), FineLevels[^1]]
        );
        float At(double pressure, int row)
        {
            Bracket between = Bracket.Of(pressures[row], pressure);
            float Layer(int node) => zonal.Values[Math.Clamp(node - 1, 0, field.Levels.Length - 1)][row];
            return (float)between.Blend(Layer(between.First), Layer(between.Second));
        }
        return new(
            zonal.Cells,
            FineLevels,
            [.. FineLevels.Select(pressure => surface.Select((_, row) => At(pressure, row)).ToArray())]
        );
    }

    private Gridded? Average(string name, Period period)
    {
        Record[] chosen =
            period == Period.WholeRun ? [.. records] : [.. used.Where(record => period.Contains(record.Bit))];
        (Averager? sum, double[] levels) = (null, []);
        foreach (var (file, variable, record, values) in Read(name, chosen))
        {
            // A month that the run has more often than another must not count for more.
            (sum ??= new(values.Length)).Add(values, record.Days / chosen.Count(other => other.Bit == record.Bit));
            levels = LevelsOf(file, variable);
        }
        return sum is null ? null : new(cells, levels, sum.Mean(levels.Length));
    }

    private static IEnumerable<(NetCdfReader File, NetCdfVariable Variable, Record Record, double[] Values)> Read(
        string name,
        IEnumerable<Record> chosen
    )
    {
        foreach (IGrouping<string, Record> year in chosen.GroupBy(record => record.Path))
        {
            using NetCdfReader file = new(year.Key);
            NetCdfVariable variable = file[name];
            foreach (Record record in year)
            {
                yield return (file, variable, record, variable.ReadUnpacked(record.Index));
            }
        }
    }

    private Gridded Shape(NetCdfReader file, NetCdfVariable variable, double[] values) =>
        new(
            cells,
            LevelsOf(file, variable),
            [.. values.Select(value => (float)value).Chunk(cells.Latitudes * cells.Longitudes)]
        );

    private static double[] LevelsOf(NetCdfReader file, NetCdfVariable variable) =>
        variable.Dimensions[1].Name switch
        {
            "plev" => Array.ConvertAll(file["plev"].Read(), pascals => pascals * Measure.Hectopascals),
            "lev" => file["lev"].Read(),
            _ => Gridded.Surface,
        };

    private static IEnumerable<Record> RecordsIn(NetCdfReader file)
    {
        var time = TimeAxis.OfHistory(file);
        foreach ((int index, double[] bounds) in (time.Bounds ?? throw file.Fault("'time' has no bounds")).Index())
        {
            (double start, double end) = (bounds[0], bounds[1]);
            int month = time.Month(start);
            bool whole = time.Month(start, daysLater: -1) < month && time.Month(end) > month;
            yield return new(file.Path, index, month, start, end - start, whole);
        }
    }

    /// <param name="MonthNumber">Months since January of year 0.</param>
    private sealed record Record(string Path, int Index, int MonthNumber, double Start, double Days, bool IsWhole)
    {
        public int Bit => 1 << CfTime.MonthOfYear(MonthNumber);

        public string Month => CfTime.MonthName(MonthNumber);
    }
}
