using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Gcm.Core;

/// <summary>
/// Turns up to one line for each lane on its side, so that an algorithm that is serial along a latitude circle can
/// run on all of them at once.
/// </summary>
internal sealed unsafe class LineBatch(int longitudes)
{
    private const int Tile = 4;
    private readonly Strip[] lines = new Strip[Lanes];
    private readonly Field blank = new(longitudes, 1, 1);

    public int Count { get; private set; }

    /// <summary>The length that the profiles given to <see cref="Load"/> and <see cref="Store"/> must have.</summary>
    public int Length { get; } = (longitudes + Tile - 1) / Tile * Tile;

    public void Add(Strip line) => lines[Count++] = line;

    /// <summary>Puts line l into lane l, and zeros into the spare lanes.</summary>
    public void Load(Profile byLongitude)
    {
        lines.AsSpan(Count).Fill(blank[0]);
        float* target = (float*)Unsafe.AsPointer(ref byLongitude[0]);
        for (int lane = 0; lane < Lanes; lane += Tile)
        {
            float* a = Start(lane),
                b = Start(lane + 1),
                c = Start(lane + 2),
                d = Start(lane + 3);
            float* to = target + lane;
            for (nint i = 0, end = Length; i < end; i += Tile, to += Tile * Lanes)
            {
                Transpose(a + i, b + i, c + i, d + i, to, to + Lanes, to + 2 * Lanes, to + 3 * Lanes);
            }
        }
    }

    /// <summary>Writes the lanes back to the lines last loaded, renews their margins and empties the batch.</summary>
    public void Store(Profile byLongitude)
    {
        float* source = (float*)Unsafe.AsPointer(ref byLongitude[0]);
        for (int lane = 0; lane < Count; lane += Tile)
        {
            float* a = Start(lane),
                b = Start(lane + 1),
                c = Start(lane + 2),
                d = Start(lane + 3);
            float* from = source + lane;
            for (nint i = 0, end = Length; i < end; i += Tile, from += Tile * Lanes)
            {
                Transpose(from, from + Lanes, from + 2 * Lanes, from + 3 * Lanes, a + i, b + i, c + i, d + i);
            }
        }
        for (int lane = 0; lane < Count; lane++)
        {
            Field.Wrap(lines[lane].First, blank.Longitudes, blank.Stride);
        }
        Count = 0;
    }

    private float* Start(int lane) => lines[lane].First + Field.Margin;

    [MethodImpl(Inline)]
    private static void Transpose(float* a, float* b, float* c, float* d, float* w, float* x, float* y, float* z)
    {
        if (Sse.IsSupported)
        {
            Vector128<float> abLow = Sse.UnpackLow(Vector128.Load(a), Vector128.Load(b));
            Vector128<float> abHigh = Sse.UnpackHigh(Vector128.Load(a), Vector128.Load(b));
            Vector128<float> cdLow = Sse.UnpackLow(Vector128.Load(c), Vector128.Load(d));
            Vector128<float> cdHigh = Sse.UnpackHigh(Vector128.Load(c), Vector128.Load(d));
            Sse.MoveLowToHigh(abLow, cdLow).Store(w);
            Sse.MoveHighToLow(cdLow, abLow).Store(x);
            Sse.MoveLowToHigh(abHigh, cdHigh).Store(y);
            Sse.MoveHighToLow(cdHigh, abHigh).Store(z);
        }
        else
        {
            Vector128.Create(a[0], b[0], c[0], d[0]).Store(w);
            Vector128.Create(a[1], b[1], c[1], d[1]).Store(x);
            Vector128.Create(a[2], b[2], c[2], d[2]).Store(y);
            Vector128.Create(a[3], b[3], c[3], d[3]).Store(z);
        }
    }
}
