using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Gcm.Core;

/// <summary>
/// A view that starts at one line of a <see cref="Field"/>. Indexing gives the vector that begins that many floats on,
/// so n + 1 is the neighbour to the east, n + Stride the one below and n + RowStride the one to the north.
/// </summary>
internal readonly unsafe struct Strip
{
    public readonly float* First;

    public Strip(float* first) => First = first;

    public ref Floats this[int n]
    {
        [MethodImpl(Inline)]
        get => ref *(Floats*)(First + n);
    }

    /// <summary>Writes some lanes of the vector at n, and does not touch the memory of the others.</summary>
    [MethodImpl(Inline)]
    public void Store(int n, Mask lanes, Floats values)
    {
        if (Avx512F.IsSupported && Lanes == Vector512<float>.Count)
        {
            Avx512F.MaskStore(First + n, lanes.AsVector512().AsSingle(), values.AsVector512());
            return;
        }
        for (int lane = 0; lane < Lanes; lane++)
        {
            if (lanes[lane] != 0)
            {
                First[n + lane] = values[lane];
            }
        }
    }

    /// <summary>The view that starts that many floats on.</summary>
    public Strip Shifted(int n) => new(First + n);
}

/// <summary>
/// A quantity on a band of latitude rows. Each row is one [level][longitude] block, so that a kernel's working set
/// stays in cache and a halo is one run of memory. Each line has a periodic margin at both ends and is padded to the
/// vector width: kernels run over whole lines, margins included, and <see cref="Wrap(int)"/> renews the margins.
/// </summary>
internal sealed unsafe class Field
{
    /// <summary>Rows kept beyond each edge of the band.</summary>
    public const int Halo = 2;

    /// <summary>Floats before the first longitude of a line. At least as many follow the last.</summary>
    public const int Margin = 4;

    private readonly float[] owner;
    private readonly float* origin;

    public Field(int longitudes, int rows, int levels)
    {
        (Longitudes, Rows, Levels) = (longitudes, rows, levels);
        Stride = (longitudes + 2 * Margin + Lanes - 1) / Lanes * Lanes;
        RowStride = levels * Stride;

        // Stencils reach a little past the first and the last line.
        int guard = Lanes;
        origin =
            AlignedMemory.Allocate((rows + 2 * Halo) * RowStride + 2 * guard, out owner) + guard + Halo * RowStride;
    }

    public int Longitudes { get; }

    public int Rows { get; }

    public int Levels { get; }

    /// <summary>Floats from one level to the next.</summary>
    public int Stride { get; }

    /// <summary>Floats from one row to the next.</summary>
    public int RowStride { get; }

    /// <param name="row">From -<see cref="Halo"/>; row 0 is the band's southernmost.</param>
    public Strip this[int row, int level = 0]
    {
        [MethodImpl(Inline)]
        get => new(origin + row * RowStride + level * Stride);
    }

    /// <summary>The values at each longitude, without the margins.</summary>
    [MethodImpl(Inline)]
    public Span<float> Line(int row, int level = 0) => new(this[row, level].First + Margin, Longitudes);

    /// <summary>Of a line. It is summed in four parts, so its bits do not depend on the vector width.</summary>
    public float Mean(int row, int level = 0)
    {
        ReadOnlySpan<float> line = Line(row, level);
        Vector128<float> parts = Vector128<float>.Zero;
        for (; line.Length >= Vector128<float>.Count; line = line[Vector128<float>.Count..])
        {
            parts += Vector128.Create(line);
        }
        float sum = parts[0] + parts[1] + parts[2] + parts[3];
        foreach (float value in line)
        {
            sum += value;
        }
        return sum / Longitudes;
    }

    /// <summary>Whole rows, margins included.</summary>
    public Span<float> Block(int row, int rows = 1) =>
        owner.AsSpan((int)(this[row].First - (float*)Unsafe.AsPointer(ref owner[0])), rows * RowStride);

    /// <param name="band">Receives [level][row][longitude].</param>
    public void CopyTo(Span<float> band)
    {
        for (int line = 0; line < Levels * Rows; line++)
        {
            Line(line % Rows, line / Rows).CopyTo(band[(line * Longitudes)..]);
        }
    }

    /// <param name="band">[level][row][longitude].</param>
    public void CopyFrom(ReadOnlySpan<float> band)
    {
        for (int line = 0; line < Levels * Rows; line++)
        {
            band.Slice(line * Longitudes, Longitudes).CopyTo(Line(line % Rows, line / Rows));
        }
    }

    /// <summary>Renews the margins of every line of a row.</summary>
    public void Wrap(int row)
    {
        for (int level = 0; level < Levels; level++)
        {
            Wrap(row, level);
        }
    }

    [MethodImpl(Inline)]
    public void Wrap(int row, int level) => Wrap(this[row, level].First, Longitudes, Stride);

    [MethodImpl(Inline)]
    public static void Wrap(float* line, int longitudes, int stride)
    {
        Vector128.Load(line + longitudes).Store(line);
        int last = stride - Margin;
        for (int i = Margin + longitudes; i < last; i += Margin)
        {
            Vector128.Load(line + i - longitudes).Store(line + i);
        }
        Vector128.Load(line + last - longitudes).Store(line + last);
    }
}
