using Gcm.Parallel;
using Gcm.Physics;

namespace Gcm.Model.Tests;

public sealed class PackTests
{
    private const int Levels = 3;
    private const float Untouched = -1;

    /// <summary>Longitudes and latitudes: rows shorter than a vector, rows that split one, and 2 to 14 spare lanes.</summary>
    public static TheoryData<int, int> Grids { get; } =
        new()
        {
            { 8, 4 },
            { 8, 5 },
            { 10, 5 },
            { 14, 7 },
            { 18, 9 },
            { 22, 5 },
            { 32, 4 },
            { 72, 5 },
        };

    [Theory]
    [MemberData(nameof(Grids))]
    public void EachLaneLoadsTheColumnThatItsPositionNamesAndThatColumnsNeighbours(int longitudes, int latitudes)
    {
        (Band band, Pack[] packs) = Deal(longitudes, latitudes);
        Field field = band.NewField(Levels);
        for (int row = 0; row <= latitudes; row++)
        {
            Fill(field, row, Label);
        }
        HashSet<(int, int)> seen = [];
        foreach (Pack pack in packs)
        {
            pack.Load(field, pack.Columns.Temperature);
            pack.LoadCentred(field, 1, pack.Columns.U);
            pack.LoadCentred(field, field.RowStride, pack.Columns.V);
            for (int lane = 0; lane < Simd.Lanes; lane++)
            {
                (int row, int i) = PlaceOf(pack, lane, band.Grid);
                seen.Add((row, i));
                Assert.Equal(row * longitudes + i, pack.Columns.GlobalColumn[lane]);
                Assert.Equal(Label(row, 0, i), pack.Load(field)[lane]);
                for (int k = 0; k < Levels; k++)
                {
                    float own = Label(row, k, i);
                    Assert.Equal(own, pack.Columns.Temperature[k, lane]);
                    Assert.Equal((own + Label(row, k, (i + 1) % longitudes)) / 2, pack.Columns.U[k, lane]);
                    Assert.Equal((own + Label(row + 1, k, i)) / 2, pack.Columns.V[k, lane]);
                }
            }
        }
        Assert.Equal(longitudes * latitudes, seen.Count);
    }

    [Theory]
    [MemberData(nameof(Grids))]
    public void AStoreWritesThePacksOwnColumnsAndNothingElse(int longitudes, int latitudes)
    {
        (Band band, Pack[] packs) = Deal(longitudes, latitudes);
        foreach (Pack pack in packs)
        {
            int own = Math.Min(Simd.Lanes, band.Columns - pack.Index * Simd.Lanes);
            (Field expected, Field actual) = (band.NewField(Levels), band.NewField(Levels));
            Everything(expected).Fill(Untouched);
            Everything(actual).Fill(Untouched);
            Profile values = new(Levels);
            values.Values.Fill(float.NaN);
            for (int n = 0; n < own * Levels; n++)
            {
                (int k, int lane) = Math.DivRem(n, own);
                (int row, int i) = PlaceOf(pack, lane, band.Grid);
                expected.Line(row, k)[i] = values[k, lane] = Label(row, k, i);
            }
            pack.Store(values, actual);
            Assert.Equal(Everything(expected).ToArray(), Everything(actual).ToArray());
        }
    }

    [Theory]
    [MemberData(nameof(Grids))]
    public void AFlatBandHasTheLayoutOfAFieldsCopyBothWays(int longitudes, int latitudes)
    {
        (Band band, Pack[] packs) = Deal(longitudes, latitudes);
        Field field = band.NewField(Levels);
        for (int row = 0; row < latitudes; row++)
        {
            Fill(field, row, Label);
        }
        (float[] flat, float[] back) = (new float[Levels * band.Columns], new float[Levels * band.Columns]);
        field.CopyTo(flat);
        foreach (Pack pack in packs)
        {
            pack.Load(field, pack.Columns.U);
            pack.Load(flat, pack.Columns.V);
            Assert.Equal(pack.Columns.U.Values.ToArray(), pack.Columns.V.Values.ToArray());
            pack.Store(pack.Columns.V, back);
        }
        Assert.Equal(flat, back);
    }

    private static float Label(int row, int level, int longitude) => 10_000 * row + 100 * longitude + level;

    private static Span<float> Everything(Field field) => field.Block(-Field.Halo, field.Rows + 2 * Field.Halo);

    private static void Fill(Field field, int row, Func<int, int, int, float> value)
    {
        for (int n = 0; n < Levels * field.Longitudes; n++)
        {
            (int k, int i) = Math.DivRem(n, field.Longitudes);
            field.Line(row, k)[i] = value(row, k, i);
        }
        field.Wrap(row);
    }

    private static (int Row, int Longitude) PlaceOf(Pack pack, int lane, Grid grid) =>
        (
            (int)((pack.Columns.Latitude[lane] + Math.PI / 2) / Math.PI * grid.Latitudes),
            (int)(pack.Columns.Longitude[lane] / Math.Tau * grid.Longitudes)
        );

    private static (Band, Pack[]) Deal(int longitudes, int latitudes)
    {
        Band band = new(new(longitudes, latitudes), new SoloCommunicator());
        int count = (band.Columns + Simd.Lanes - 1) / Simd.Lanes;
        return (band, [.. Enumerable.Range(0, count).Select(index => new Pack(band, index, new Columns(Levels, [])))]);
    }
}
