namespace Gcm.Io;

internal readonly record struct NetCdfDimension(string Name, int Length);

/// <summary>A variable of an open file. Values come flat, with the last dimension varying fastest.</summary>
internal sealed class NetCdfVariable
{
    /// <summary>The most values that one read returns: 2 GB of doubles.</summary>
    public const int MaxValues = 1 << 28;

    // What libnetcdf leaves where nothing was written, unless the variable has a _FillValue.
    private const double DefaultRealFill = 9.9692099683868690e36;
    private const double DefaultIntFill = -2147483647;
    private const double DefaultShortFill = -32767;

    private readonly NetCdfReader file;
    private readonly int id;
    private readonly NetCdfType type;

    internal NetCdfVariable(NetCdfReader file, int id)
    {
        this.file = file;
        this.id = id;
        Span<byte> name = stackalloc byte[Native.MaxNameBytes];
        Span<int> ids = stackalloc int[Native.MaxRank];
        file.Check(Native.nc_inq_var(file.Id, id, name, out type, out int rank, ids, out _));
        Name = NetCdfAttributes.Decode(name);
        var dimensions = new NetCdfDimension[rank];
        for (int d = 0; d < rank; d++)
        {
            file.Check(Native.nc_inq_dim(file.Id, ids[d], name, out nuint length));
            dimensions[d] = new(NetCdfAttributes.Decode(name), int.CreateSaturating(length));
        }
        Dimensions = dimensions;
        Attributes = new(file, id);
    }

    public string Name { get; }

    public IReadOnlyList<NetCdfDimension> Dimensions { get; }

    public NetCdfAttributes Attributes { get; }

    /// <summary>The values as they are stored.</summary>
    public double[] Read() => ReadBlock(first: 0, Dimensions);

    /// <summary>The values as they are stored at one index of the first dimension.</summary>
    public double[] ReadRecord(int record) =>
        ReadBlock(record, [Dimensions[0] with { Length = 1 }, .. Dimensions.Skip(1)]);

    /// <summary>The values with scale_factor and add_offset applied, and NaN for those that are missing.</summary>
    public double[] ReadUnpacked() => Unpack(Read());

    /// <inheritdoc cref="ReadUnpacked()"/>
    public double[] ReadUnpacked(int record) => Unpack(ReadRecord(record));

    /// <summary>The values as they are stored, into a destination of exactly their number.</summary>
    public void Read(Span<float> destination)
    {
        RequireLength(destination.Length);
        using var scope = Native.Enter();
        file.Check(Native.nc_get_var_float(file.Id, id, destination), $"'{Name}' cannot be read");
    }

    /// <inheritdoc cref="Read(Span{float})"/>
    public void Read(Span<double> destination)
    {
        RequireLength(destination.Length);
        Read().CopyTo(destination);
    }

    public override string ToString() => $"{Name}({string.Join(", ", Dimensions.Select(d => $"{d.Name}={d.Length}"))})";

    private void RequireLength(int length)
    {
        if (Count(Dimensions) != length)
        {
            throw file.Fault($"{this} does not have the {length} values that were expected");
        }
    }

    private int Count(IReadOnlyList<NetCdfDimension> block)
    {
        double count = block.Aggregate(1.0, (product, dimension) => product * dimension.Length);
        return count <= MaxValues ? (int)count : throw file.Fault($"{this} is over the limit of {MaxValues} values");
    }

    private double[] ReadBlock(int first, IReadOnlyList<NetCdfDimension> block)
    {
        var values = new double[Count(block)];
        nuint[] start = [(nuint)first, .. new nuint[block.Count]];
        nuint[] count = [.. block.Select(dimension => (nuint)dimension.Length)];
        using var scope = Native.Enter();
        file.Check(Native.nc_get_vara_double(file.Id, id, start, count, values), $"'{Name}' cannot be read");
        return values;
    }

    /// <summary>valid_range is ignored, because files disagree on whether it is packed.</summary>
    private double[] Unpack(double[] values)
    {
        double scale = Attributes.Number("scale_factor") ?? 1;
        double offset = Attributes.Number("add_offset") ?? 0;
        double fill = Attributes.Number("_FillValue")
            ?? type switch
            {
                NetCdfType.Short => DefaultShortFill,
                NetCdfType.Int => DefaultIntFill,
                _ => DefaultRealFill,
            };

        // A float variable's marker is often written as a double, which no float equals.
        double[] markers =
        [
            .. Attributes.Numbers("missing_value").Append(fill).Select(x => type == NetCdfType.Float ? (float)x : x),
        ];
        foreach (ref double value in values.AsSpan())
        {
            value = markers.Contains(value) ? double.NaN : value * scale + offset;
        }
        return values;
    }
}
