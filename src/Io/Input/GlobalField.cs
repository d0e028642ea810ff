namespace Gcm.Io;

/// <summary>A global field in someone else's file, at one time or at several, and what had to be assumed about it.</summary>
internal sealed class GlobalField
{
    private readonly HorizontalAxes axes;
    private readonly NetCdfDimension? level;
    private readonly ICollection<string> notes;

    /// <summary>Is read only where the records are interleaved, so that a long series never lies in memory whole.</summary>
    private double[]? whole;

    /// <param name="level">The vertical dimension of a field that may have one.</param>
    public GlobalField(
        NetCdfReader file,
        NetCdfVariable variable,
        ICollection<string> notes,
        NetCdfDimension? level = null
    )
    {
        (File, Variable, this.notes, this.level) = (file, variable, notes, level);
        axes = new(file, variable, notes);
        NetCdfDimension[] others =
        [
            .. variable.Dimensions.Where(d =>
                d != axes.LatitudeDimension && d != axes.LongitudeDimension && d != level && d.Length != 1
            ),
        ];
        if (level is { Length: 0 })
        {
            throw Fault("has no levels");
        }
        Time = others switch
        {
            [] => null,
            [{ Length: 0 }] => throw Fault("has no records"),
            [var only] when !IsVertical(only) => only,
            _ when level is null => throw file.Fault($"{variable} has more than one level; a single level is needed"),
            _ => throw file.Fault($"{variable} may have only time, pressure, latitude and longitude"),
        };
    }

    public NetCdfReader File { get; }

    public NetCdfVariable Variable { get; }

    public LatLonCells Cells => axes.Cells;

    /// <summary>Null where there is one record.</summary>
    public NetCdfDimension? Time { get; }

    /// <summary>As the file spells them. Empty if it states none.</summary>
    public string StatedUnits => Variable.Attributes.Text("units")?.Trim() ?? "";

    public string? StandardName => Variable.Attributes.Text("standard_name");

    public InputException Fault(string cause) => File.Fault($"'{Variable.Name}' {cause}");

    /// <summary>Tells the log, once however often it is said.</summary>
    public void Note(string assumption)
    {
        if (!notes.Contains(assumption))
        {
            notes.Add(assumption);
        }
    }

    public void NoteUnit(string unit) =>
        Note($"its values are {(StatedUnits.Length == 0 ? "without units, so taken as " : "")}{unit}");

    /// <param name="meant">What values within the range would be.</param>
    public void RequireWithin(float[] values, double least, double most, string meant)
    {
        (float low, float high) = (values.Where(value => !float.IsNaN(value)).Min(), values.Max());
        if (low < least || high > most)
        {
            throw Fault($"runs from {low:G5} to {high:G5}, which is no {meant}: check its units and its missing_value");
        }
    }

    /// <summary>The one level of a field that must not change in time.</summary>
    public float[] ReadFixed() =>
        Time is { } time ? throw Fault($"has {time.Length} records, but a single field is needed") : Read(0)[0];

    /// <summary>As <see cref="ReadWithGaps"/>, but every level must have a value.</summary>
    public float[][] Read(int record)
    {
        float[][] levels = ReadWithGaps(record);
        int empty = Array.FindIndex(levels, values => values.All(float.IsNaN));
        return empty < 0
            ? levels
            : throw Fault(
                $"has only missing values{(level is null ? "" : $" at level {empty + 1}")}"
                    + (Time is null ? "" : $" in record {record + 1}")
            );
    }

    /// <summary>Each level of a record, unpacked, on <see cref="Cells"/>, with NaN where it is missing.</summary>
    public float[][] ReadWithGaps(int record)
    {
        (double[] values, int first) =
            Time == Variable.Dimensions[0]
                ? (Variable.ReadUnpacked(record), 0)
                : (whole ??= Variable.ReadUnpacked(), record * Stride(Time));
        (int rowStride, int columnStride) = (Stride(axes.LatitudeDimension), Stride(axes.LongitudeDimension));
        var levels = new float[level?.Length ?? 1][];
        for (int k = 0; k < levels.Length; k++, first += Stride(level))
        {
            int cell = 0;
            levels[k] = new float[Cells.Latitudes * Cells.Longitudes];
            foreach (int row in axes.Rows)
            {
                foreach (int column in axes.Columns)
                {
                    levels[k][cell++] = (float)values[first + row * rowStride + column * columnStride];
                }
            }
        }
        return levels;
    }

    private bool IsVertical(NetCdfDimension dimension) =>
        File.Find(dimension.Name)?.Attributes is { } attributes
        && (attributes.Text("axis") == "Z" || attributes.Text("positive") is not null);

    private int Stride(NetCdfDimension? dimension) =>
        Variable.Dimensions.SkipWhile(d => d != dimension).Skip(1).Aggregate(1, (stride, d) => stride * d.Length);
}
