namespace Gcm.Parallel.Tests;

public class HaloTests
{
    private static readonly Grid Grid = new(12, 6);

    // A rotation about an axis in the equator's plane is smooth across the poles, so its formulas hold beyond them.
    [Theory]
    [InlineData(OverThePole.Scalar)]
    [InlineData(OverThePole.Eastward)]
    [InlineData(OverThePole.Northward)]
    internal void RowsPastThePolesContinueASmoothField(OverThePole kind)
    {
        double Exact(int row, int i) =>
            kind switch
            {
                OverThePole.Scalar => Math.Cos(Grid.Latitude(row)) * Math.Cos(Grid.Longitude(i)),
                OverThePole.Eastward => Math.Sin(Grid.Latitude(row)) * Math.Cos(Grid.Longitude(i)),
                _ => -Math.Sin(Grid.Longitude(i)),
            };
        var band = new Band(Grid, new SoloCommunicator());
        Field field = band.NewField(1);
        bool onFaces = kind == OverThePole.Northward;
        for (int row = onFaces ? 1 : 0; row < Grid.Latitudes; row++)
        {
            for (int i = 0; i < Grid.Longitudes; i++)
            {
                field.Line(row)[i] = (float)Exact(row, i);
            }
        }

        new Halo(band, 2, (field, kind)).Exchange();

        for (int row = onFaces ? -1 : -2; row < Grid.Latitudes + 2; row++)
        {
            for (int i = 0; i < Grid.Longitudes; i++)
            {
                Assert.Equal(Exact(row, i), field.Line(row)[i], 1e-6);
            }
        }
    }

    [Fact]
    public void TheMeanOfSineSquaredIsOneThird()
    {
        var grid = new Grid(8, 180);
        double[] values =
        [
            .. Enumerable.Range(0, grid.Columns).Select(n => Math.Pow(Math.Sin(grid.Latitude(n / 8)), 2)),
        ];
        Assert.Equal(1.0 / 3, new Band(grid, new SoloCommunicator()).GlobalMean(values), 1e-4);
    }
}
