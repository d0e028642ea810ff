using Gcm.Io;

namespace Gcm.Analysis;

/// <summary>
/// One variable of someone else's file, averaged over the records of each month or season. A variable on pressure
/// levels is kept as its zonal mean.
/// </summary>
internal sealed class ObservedField
{
    private static readonly Dictionary<string, double> PressureUnits = new()
    {
        ["pa"] = Measure.Hectopascals,
        ["hpa"] = 1,
        ["mb"] = 1,
        ["mbar"] = 1,
        ["millibar"] = 1,
        ["millibars"] = 1,
    };

    /// <summary>By the months that each covers, as in <see cref="Period"/>.</summary>
    private readonly Dictionary<int, Gridded> parts = [];

    public ObservedField(NetCdfReader file, NetCdfVariable variable, ObservedVariable kind)
    {
        string units = variable.Attributes.Text("units") ?? "";
        if (!kind.Conversions.TryGetValue(Units.Plain(units), out var conversion))
        {
            throw file.Fault(
                $"'{variable.Name}' has the units \"{units}\"; known are {string.Join(", ", kind.Conversions.Keys)}"
            );
        }
        Layout layout = new(file, variable);
        int[] months = MonthsOfRecords(file, variable, layout.Time);
        double[]? whole = layout.Time is null ? variable.ReadUnpacked() : null;
        foreach (IGrouping<int, int> records in Enumerable.Range(0, months.Length).GroupBy(record => months[record]))
        {
            Gridded mean = layout.Average(records.Select(record => whole ?? variable.ReadUnpacked(record)));
            parts[records.Key] = mean.Select(value => value * conversion.Factor + conversion.Offset);
        }
        if (parts.Values.All(part => double.IsNaN(part.Mean())))
        {
            throw file.Fault($"'{variable.Name}' has no values");
        }
    }

    public static bool IsOnLevels(NetCdfReader file, NetCdfVariable variable) => Pressure(file, variable) is not null;

    /// <summary>Null unless the file's months or seasons make up the period.</summary>
    public Gridded? Mean(Period period)
    {
        int[] inside = [.. parts.Keys.Where(period.Contains)];
        return inside.Length == 0 || inside.Aggregate((a, b) => a | b) != period.Months
            ? null
            : inside
                .Select(months =>
                    parts[months].Select(value => value * Period.DaysIn(months) / inside.Sum(Period.DaysIn))
                )
                .Aggregate((a, b) => a.Zip(b, (x, y) => x + y));
    }

    private static NetCdfVariable? Pressure(NetCdfReader file, NetCdfVariable variable) =>
        variable
            .Dimensions.Select(dimension => file.Find(dimension.Name))
            .FirstOrDefault(axis =>
                axis is { Dimensions: [_] } && PressureUnits.ContainsKey(Units.Plain(axis.Attributes.Text("units")))
            );

    private static int[] MonthsOfRecords(NetCdfReader file, NetCdfVariable variable, NetCdfDimension? time)
    {
        if (time is not { } axis)
        {
            return [Period.Annual.Months];
        }
        if (file.Find(axis.Name) is not { } coordinate || CfTime.Of(file, coordinate) is not { } clock)
        {
            return axis.Length switch
            {
                1 => [Period.Annual.Months],
                Period.MonthsInYear => [.. Period.EachMonth.Select(month => month.Months)],
                _ => throw file.Fault(
                    $"{variable} has a dimension '{axis.Name}' that holds neither dates nor pressures"
                ),
            };
        }

        string? boundsName = coordinate.Attributes.Text("climatology") ?? coordinate.Attributes.Text("bounds");
        double[]? bounds =
            file.Find(boundsName ?? "") is { Dimensions: [var same, { Length: 2 }] } found && same == axis
                ? found.ReadUnpacked()
                : null;
        int MonthAt(double stamp, int n) =>
            1
            << CfTime.MonthOfYear(
                clock.MonthNumber(stamp) ?? throw file.Fault($"record {n + 1} of '{axis.Name}' has no date")
            );
        int Months(double stamp, int n) =>
            (bounds is null ? null : MonthsBetween(clock, bounds[2 * n], bounds[2 * n + 1])) ?? MonthAt(stamp, n);
        int[] months = [.. coordinate.Read().Select(Months)];

        // NOAA's climatologies end January's bounds on the first of January, which would make every record a year.
        return
            axis.Length == Period.MonthsInYear
            && months.All(span => span == Period.Annual.Months)
            && coordinate.Attributes.Text("climatology") is not null
            ? [.. coordinate.Read().Select(MonthAt)]
            : months;
    }

    /// <summary>A climatology's bounds span years. Null for a record that is much shorter than a month.</summary>
    private static int? MonthsBetween(CfTime clock, double from, double to)
    {
        // Bounds are often a day or so off, but this many days inside them a mean is in its own months.
        const double Inside = 13;
        const double JustBefore = 1e-6;
        return
            clock.MonthNumber(from, Inside) is { } first
            && clock.MonthNumber(to - JustBefore, -Inside) is { } last
            && last >= first
            ? Period.Span(CfTime.MonthOfYear(first), (last - first) % Period.MonthsInYear + 1)
            : null;
    }

    /// <summary>Where each level, row and longitude lies in a record.</summary>
    private sealed class Layout
    {
        private readonly LatLonCells cells;
        private readonly double[] levels = Gridded.Surface;
        private readonly int[] levelOffsets = [0];
        private readonly int[] rowOffsets;
        private readonly int[] columnOffsets = [0];

        public Layout(NetCdfReader file, NetCdfVariable variable)
        {
            List<NetCdfDimension> others = [.. variable.Dimensions];
            int[] Offsets(NetCdfDimension dimension, IEnumerable<int> order)
            {
                others.Remove(dimension);
                int stride = variable
                    .Dimensions.SkipWhile(d => d != dimension)
                    .Skip(1)
                    .Aggregate(1, (product, d) => product * d.Length);
                return [.. order.Select(index => index * stride)];
            }

            if (HorizontalAxes.LatitudeAlone(file, variable) is { } latitude)
            {
                double[] given = latitude.ReadUnpacked();
                double[] northward = [.. given.Order().Distinct()];
                if (
                    northward is not [>= -LatLonCells.Pole, .., <= LatLonCells.Pole]
                    || northward.Length < given.Length
                    || !ReachesThePoles(northward)
                )
                {
                    throw file.Fault($"'{latitude.Name}' must hold different latitudes from pole to pole");
                }
                rowOffsets = Offsets(latitude.Dimensions[0], northward.Select(value => Array.IndexOf(given, value)));
                cells = LatLonCells.Around(northward, [0]);
            }
            else
            {
                HorizontalAxes axes = new(file, variable, notes: []);
                rowOffsets = Offsets(axes.LatitudeDimension, axes.Rows);
                columnOffsets = Offsets(axes.LongitudeDimension, axes.Columns);
                cells = axes.Cells;
            }
            if (Pressure(file, variable) is { } pressure)
            {
                double factor = PressureUnits[Units.Plain(pressure.Attributes.Text("units"))];
                levels = Array.ConvertAll(pressure.Read(), level => level * factor);
                levelOffsets = Offsets(pressure.Dimensions[0], Enumerable.Range(0, levels.Length));
                cells = cells with { LongitudeEdges = [0, LatLonCells.Circle] };
            }
            Time = others.Remove(variable.Dimensions[0]) ? variable.Dimensions[0] : null;
            if (others.Any(dimension => dimension.Length != 1))
            {
                throw file.Fault(
                    $"{variable} may have only time, which must come first, pressure, latitude and longitude"
                );
            }
        }

        public NetCdfDimension? Time { get; }

        public Gridded Average(IEnumerable<double[]> records)
        {
            int width = cells.Longitudes;
            Averager sum = new(levels.Length * rowOffsets.Length * width);
            int[] lines = [.. levelOffsets.SelectMany(level => rowOffsets.Select(row => level + row))];
            foreach (double[] values in records)
            {
                for (int line = 0; line < lines.Length; line++)
                {
                    for (int i = 0; i < columnOffsets.Length; i++)
                    {
                        sum.Add(line * width + i % width, values[lines[line] + columnOffsets[i]], 1);
                    }
                }
            }
            return new(cells, levels, sum.Mean(levels.Length));
        }

        private static bool ReachesThePoles(double[] northward) =>
            LatLonCells.Pole - Math.Min(-northward[0], northward[^1])
            <= 2 * northward.Zip(northward[1..], (a, b) => b - a).Max();
    }
}
