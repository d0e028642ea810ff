using System.Numerics;
using System.Runtime.CompilerServices;
using Gcm.Parallel;
using Gcm.Physics;

namespace Gcm.Model;

/// <summary>
/// One vector of physics columns and its place in the band. The band's columns are numbered row after row and dealt
/// out in order, so a pack may span rows. The last pack fills its spare lanes with copies of its own columns.
/// </summary>
internal sealed class Pack
{
    private readonly int first,
        count,
        bandColumns;
    private readonly Run[] runs;

    public Pack(Band band, int index, Columns columns)
    {
        (Index, Columns, bandColumns) = (index, columns, band.Columns);
        first = index * Lanes;
        count = Math.Min(Lanes, bandColumns - first);
        Grid grid = band.Grid;
        int[] lanes = [.. Enumerable.Range(0, Lanes)];
        (int Row, int Longitude) Place(int lane) => Math.DivRem(ColumnOf(lane), grid.Longitudes);
        runs =
        [
            .. from lane in lanes
            group lane by (Place(lane).Row, Shift: Place(lane).Longitude - lane) into run
            select new Run(
                run.Key.Row,
                run.Key.Shift,
                run.First(),
                run.Count(),
                new([.. lanes.Select(lane => run.Contains(lane) ? -1 : 0)])
            ),
        ];
        columns.Latitude = new([.. lanes.Select(lane => (float)grid.Latitude(band.First + Place(lane).Row))]);
        columns.Longitude = new([.. lanes.Select(lane => (float)grid.Longitude(Place(lane).Longitude))]);
        columns.GlobalColumn = new([.. lanes.Select(lane => band.First * grid.Longitudes + ColumnOf(lane))]);
    }

    public int Index { get; }

    public Columns Columns { get; }

    /// <summary>The values of a field that has one level.</summary>
    [MethodImpl(Inline)]
    public Floats Load(Field field)
    {
        Floats values = Floats.Zero;
        foreach (ref readonly Run run in runs.AsSpan())
        {
            values = Select(run.Lanes, StripOf(field, run)[0], values);
        }
        return values;
    }

    public void Load(Field field, Profile profile)
    {
        int stride = field.Stride;
        foreach (ref readonly Run run in runs.AsSpan())
        {
            Strip from = StripOf(field, run);
            (Mask lanes, bool alone) = (run.Lanes, run.FirstLane == 0);
            for (int k = 0, n = 0; k < profile.Length; k++, n += stride)
            {
                profile[k] = alone ? from[n] : Select(lanes, from[n], profile[k]);
            }
        }
    }

    /// <summary>The mean of a wind on each column's own face and on the face that many floats on.</summary>
    public void LoadCentred(Field wind, int farFace, Profile profile)
    {
        int stride = wind.Stride;
        foreach (ref readonly Run run in runs.AsSpan())
        {
            Strip from = StripOf(wind, run);
            (Mask lanes, bool alone) = (run.Lanes, run.FirstLane == 0);
            for (int k = 0, n = 0; k < profile.Length; k++, n += stride)
            {
                Floats mean = 0.5f * (from[n] + from[n + farFace]);
                profile[k] = alone ? mean : Select(lanes, mean, profile[k]);
            }
        }
    }

    /// <summary>Touches no other column of the field, since another thread may be writing that.</summary>
    public void Store(Profile profile, Field field)
    {
        int stride = field.Stride;
        foreach (ref readonly Run run in runs.AsSpan())
        {
            Strip to = StripOf(field, run);
            (Mask lanes, bool whole) = (run.Lanes, run.Length == Lanes);
            for (int k = 0, n = 0; k < profile.Length && run.FirstLane < count; k++, n += stride)
            {
                if (whole)
                {
                    to[n] = profile[k];
                }
                else
                {
                    to.Store(n, lanes, profile[k]);
                }
            }
        }
    }

    /// <param name="band">[level][column] over the whole band.</param>
    public void Load(ReadOnlySpan<float> band, Profile profile)
    {
        for (int k = 0; k < profile.Length; k++)
        {
            for (int lane = 0; lane < Lanes; lane++)
            {
                profile[k, lane] = band[k * bandColumns + ColumnOf(lane)];
            }
        }
    }

    /// <param name="band">[level][column] over the whole band.</param>
    public void Store(Profile profile, Span<float> band)
    {
        for (int k = 0; k < profile.Length; k++)
        {
            profile.Values.Slice(k * Lanes, count).CopyTo(band[(k * bandColumns + first)..]);
        }
    }

    /// <param name="band">[level][column] over the whole band.</param>
    public void Add(Profile profile, double weight, Span<double> band)
    {
        for (int k = 0; k < profile.Length; k++)
        {
            Span<double> sums = band.Slice(k * bandColumns + first, count);
            if (count == Lanes)
            {
                Vector.Widen(profile[k], out Vector<double> low, out Vector<double> high);
                (new Vector<double>(sums) + weight * low).CopyTo(sums);
                (new Vector<double>(sums[(Lanes / 2)..]) + weight * high).CopyTo(sums[(Lanes / 2)..]);
                continue;
            }
            for (int lane = 0; lane < count; lane++)
            {
                sums[lane] += weight * profile[k, lane];
            }
        }
    }

    private static Strip StripOf(Field field, in Run run) => field[run.Row].Shifted(Field.Margin + run.Shift);

    private int ColumnOf(int lane) => first + (lane < count ? lane : lane % count);

    /// <summary>Lanes that lie side by side in one row, at the longitude Shift + lane.</summary>
    private readonly record struct Run(int Row, int Shift, int FirstLane, int Length, Mask Lanes);
}
