using System.Runtime.InteropServices;
using System.Text;

namespace Gcm.Io;

/// <summary>
/// Writes a classic (64-bit offset) NetCDF file under a temporary name. <see cref="Commit"/> puts it in place;
/// until then, whatever had its name is untouched. Values are short, int, float or double. Definitions and values
/// may come in any order. A failed write is an <see cref="IOException"/> that names the file.
/// </summary>
internal sealed class NetCdfWriter : IDisposable
{
    /// <summary>The length of the one dimension that grows as records are written.</summary>
    public const int Unlimited = 0;

    /// <summary>Bytes in each read or write. With the library's own 8 kB, system calls take most of the time.</summary>
    private const int BlockSize = 64 * 1024;

    private readonly string path;
    private readonly int id;
    private readonly Dictionary<string, (int Id, int Length)> dimensions = [];
    private readonly Dictionary<string, (int Id, NetCdfType Type, int[] Shape)> variables = [];
    private int headerRoom;
    private bool defining = true;
    private bool closed;

    /// <param name="headerRoom">
    /// Bytes to leave for definitions made after the first values, each of which would otherwise move all the data.
    /// </param>
    public NetCdfWriter(string path, int headerRoom = 0)
    {
        this.path = path;
        this.headerRoom = headerRoom;
        using var scope = Native.Enter();
        nuint blockSize = BlockSize;
        Check(Native.nc__create(TemporaryPath, Native.Classic64BitOffset, firstSize: 0, ref blockSize, out id));
    }

    private string TemporaryPath => Path.GetFullPath(path) + Writing.Draft;

    private int Id => closed ? throw new ObjectDisposedException(path) : id;

    /// <summary>For a file whose every value will be written: spares writing fill values first.</summary>
    public void SkipFilling()
    {
        using var scope = Native.Enter();
        Check(Native.nc_set_fill(Id, Native.NoFill, out _));
    }

    public void AddDimension(string name, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        using var scope = Native.Enter();
        Define();
        Check(Native.nc_def_dim(Id, name, (nuint)length, out int dimension), name);
        dimensions.Add(name, (dimension, length));
    }

    /// <param name="attributes">Those with empty text are left out.</param>
    public void AddVariable<T>(string name, string[] dimensionNames, params (string Name, string Text)[] attributes)
        where T : unmanaged
    {
        var axes = Array.ConvertAll(dimensionNames, dimension => dimensions[dimension]);
        using var scope = Native.Enter();
        Define();
        Check(
            Native.nc_def_var(Id, name, TypeOf<T>(), axes.Length, [.. axes.Select(a => a.Id)], out int variable),
            name
        );
        variables.Add(name, (variable, TypeOf<T>(), [.. axes.Select(a => a.Length)]));
        foreach (var attribute in attributes.Where(a => a.Text.Length > 0))
        {
            SetText(name, attribute.Name, attribute.Text);
        }
    }

    /// <param name="variable">Null for an attribute of the file.</param>
    public void SetText(string? variable, string attribute, string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        SetAttribute(variable, attribute, NetCdfType.Char, bytes.Length, bytes);
    }

    /// <param name="variable">Null for an attribute of the file.</param>
    public void SetNumber<T>(string? variable, string attribute, T value)
        where T : unmanaged => SetAttribute(variable, attribute, TypeOf<T>(), 1, MemoryMarshal.AsBytes([value]));

    /// <summary>Writes all of a variable: on the unlimited dimension, as many records as there are values for.</summary>
    public void Write<T>(string variable, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        int[] block = [.. variables[variable].Shape];
        if (block is [Unlimited, .. var record])
        {
            block[0] = (int)(values.Length / Product(record));
        }
        WriteBlock(variable, first: 0, block, values);
    }

    /// <summary>Writes the values at one index of a variable's first dimension.</summary>
    public void WriteRecord<T>(string variable, int record, ReadOnlySpan<T> values)
        where T : unmanaged => WriteBlock(variable, record, [1, .. variables[variable].Shape[1..]], values);

    /// <summary>Closes the file, flushes it to the disk and gives it its name.</summary>
    public void Commit() => Finish(temporary => File.Move(temporary, path, overwrite: true));

    /// <summary>Throws away a file that was not committed.</summary>
    public void Dispose()
    {
        using var scope = Native.Enter();
        if (!closed)
        {
            closed = true;
            _ = Native.nc_abort(id);
            File.Delete(TemporaryPath);
        }
    }

    /// <summary>Closes the file and lends it, under its temporary name, to the caller.</summary>
    internal void Finish(Action<string> use)
    {
        int status;
        using (Native.Enter())
        {
            EndDefinitions();
            status = Native.nc_close(Id);
            closed = true;
        }
        try
        {
            Check(status);
            Writing.To(path, TrimAndFlush);
            Writing.To(path, () => use(TemporaryPath));
        }
        finally
        {
            File.Delete(TemporaryPath);
        }
    }

    private static NetCdfType TypeOf<T>() =>
        default(T) switch
        {
            short => NetCdfType.Short,
            int => NetCdfType.Int,
            float => NetCdfType.Float,
            double => NetCdfType.Double,
            _ => throw new NotSupportedException($"A classic NetCDF file cannot hold a {typeof(T).Name}."),
        };

    private static long Product(int[] lengths) => lengths.Aggregate(1L, (product, length) => product * length);

    /// <summary>When libnetcdf moves data to make room for a definition, it can leave bytes past the last value.</summary>
    private void TrimAndFlush()
    {
        using var file = new FileStream(TemporaryPath, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        file.SetLength(Math.Min(file.Length, ClassicLayout.Padded(ClassicLayout.Read(file)!.Length)));
        file.Flush(flushToDisk: true);
    }

    private void WriteBlock<T>(string name, int first, int[] block, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        var variable = variables[name];
        if (TypeOf<T>() != variable.Type || values.Length != Product(block))
        {
            throw new ArgumentException(
                $"'{name}' takes {Product(block)} of {variable.Type}, not {values.Length} of {TypeOf<T>()}.",
                nameof(values)
            );
        }
        nuint[] start = [(nuint)first, .. new nuint[block.Length]];
        nuint[] count = [.. block.Select(length => (nuint)length)];
        using var scope = Native.Enter();
        EndDefinitions();
        Check(Native.nc_put_vara(Id, variable.Id, start, count, MemoryMarshal.AsBytes(values)), name);
    }

    private void SetAttribute(string? variable, string name, NetCdfType type, int length, ReadOnlySpan<byte> values)
    {
        int owner = variable is null ? Native.Global : variables[variable].Id;
        using var scope = Native.Enter();
        Define();
        Check(Native.nc_put_att(Id, owner, name, type, (nuint)length, values), name);
    }

    private void Define()
    {
        if (!defining)
        {
            Check(Native.nc_redef(Id));
            defining = true;
        }
    }

    private void EndDefinitions()
    {
        const int Alignment = 4;
        if (defining)
        {
            Check(Native.nc__enddef(Id, (nuint)headerRoom, Alignment, dataRoom: 0, Alignment));
            defining = false;
            headerRoom = 0;
        }
    }

    private void Check(int status, string? item = null)
    {
        if (status != 0)
        {
            throw Writing.Fault(path, Native.Describe(status) + (item is null ? "" : $" (at '{item}')"));
        }
    }
}
