namespace Gcm.Io;

/// <summary>A dimension whose coordinate holds dates.</summary>
internal sealed class TimeAxis
{
    private readonly NetCdfReader file;

    private TimeAxis(NetCdfReader file, NetCdfVariable coordinate, CfTime clock)
    {
        (this.file, Name, Clock, Stamps) = (file, coordinate.Name, clock, coordinate.ReadUnpacked());
        double[][]? Named(string attribute) =>
            file.Find(coordinate.Attributes.Text(attribute) ?? "") is { Dimensions: [var axis, { Length: 2 }] } found
            && axis == coordinate.Dimensions[0]
                ? [.. found.ReadUnpacked().Chunk(2)]
                : null;
        Bounds = Named("climatology") ?? Named("bounds");

        // cdo's means over many years have plain bounds, which give them away by all overlapping.
        IsClimatology =
            coordinate.Attributes.Text("climatology") is not null
            || (Bounds is [var first, .., var last] && first[0] < last[0] && last[0] < first[1]);
    }

    public string Name { get; }

    public CfTime Clock { get; }

    /// <summary>The time of each record, in the file's unit.</summary>
    public double[] Stamps { get; }

    /// <summary>The start and end of each record, where the file gives them. A climatology's span years.</summary>
    public double[][]? Bounds { get; }

    public bool IsClimatology { get; }

    /// <summary>Null for a dimension without dates.</summary>
    public static TimeAxis? Of(NetCdfReader file, NetCdfDimension dimension) =>
        file.Find(dimension.Name) is { Dimensions: [var only] } coordinate
        && only == dimension
        && CfTime.Of(file, coordinate) is { } clock
            ? new(file, coordinate, clock)
            : null;

    /// <summary>The axis of one of our own files.</summary>
    public static TimeAxis OfHistory(NetCdfReader file) =>
        file[CfCoordinates.Time].Dimensions is [var dimension] && Of(file, dimension) is { } axis
            ? axis
            : throw file.Fault($"'{CfCoordinates.Time}' has no units of time");

    /// <inheritdoc cref="CfTime.Months"/>
    public double Months(double time, double daysLater = 0) =>
        Clock.Months(time, daysLater) ?? throw file.Fault($"'{Name}' has a record without a date");

    /// <summary>Whole months since January of year 0.</summary>
    public int Month(double time, double daysLater = 0) => (int)Math.Floor(Months(time, daysLater));
}
