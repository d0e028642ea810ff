namespace Gcm.Io.Tests;

public sealed class BilinearTests
{
    public static TheoryData<string> Staggers => [.. Enum.GetNames<Stagger>()];

    [Theory]
    [MemberData(nameof(Staggers))]
    public void OnTheSameGridNothingChanges(string name)
    {
        var (stagger, grid, random) = (Enum.Parse<Stagger>(name), new Grid(14, 9), new Random(1));
        float[] level = Sample(grid, stagger, (_, _) => random.NextDouble());
        var bilinear = new Bilinear(grid, grid);

        Assert.All(Cells(grid, stagger), cell => Assert.Equal(level[cell], bilinear.At(level, cell, stagger)));
    }

    /// <summary>Along each axis, a chord of length h is within h²/8 times the greatest second derivative.</summary>
    [Theory]
    [MemberData(nameof(Staggers))]
    public void ASmoothFieldIsMetToSecondOrderAtEveryLongitude(string name)
    {
        var (stagger, random) = (Enum.Parse<Stagger>(name), new Random(2));
        static double Wave(double longitude, double latitude) => Math.Sin(longitude + 1) * Math.Cos(latitude + 0.5);

        for (int trial = 0; trial < 50; trial++)
        {
            Grid AnyGrid() => new(random.Next(24, 100), random.Next(12, 50));
            var (source, target) = (AnyGrid(), AnyGrid());
            float[] level = Sample(source, stagger, Wave),
                expected = Sample(target, stagger, Wave);
            var bilinear = new Bilinear(source, target);
            double lastRow = Place(source, source.Columns - 1, stagger).Latitude;
            double bound = (Math.Pow(source.LongitudeStep, 2) + Math.Pow(source.LatitudeStep, 2)) / 8 + 1e-6;

            Assert.All(
                Cells(target, stagger).Where(cell => Math.Abs(Place(target, cell, stagger).Latitude) <= lastRow),
                cell => Assert.Equal(expected[cell], bilinear.At(level, cell, stagger), bound)
            );
        }
    }

    [Theory]
    [MemberData(nameof(Staggers))]
    public void TowardsEachPoleTheLastRowWithValuesIsKept(string name)
    {
        var (stagger, source, target) = (Enum.Parse<Stagger>(name), new Grid(8, 6), new Grid(8, 30));
        float[] level = Sample(source, stagger, (_, latitude) => latitude);
        var bilinear = new Bilinear(source, target);
        double lastRow = double.DegreesToRadians(stagger == Stagger.SouthFace ? 60 : 75);

        Assert.Equal(-lastRow, bilinear.At(level, 0, stagger), 1e-6);
        Assert.Equal(lastRow, bilinear.At(level, target.Columns - 1, stagger), 1e-6);
    }

    /// <summary>All but those whose south face is the pole.</summary>
    private static IEnumerable<int> Cells(Grid grid, Stagger stagger) =>
        Enumerable.Range(0, grid.Columns).Skip(stagger == Stagger.SouthFace ? grid.Longitudes : 0);

    private static (double Longitude, double Latitude) Place(Grid grid, int cell, Stagger stagger)
    {
        var (row, column) = Math.DivRem(cell, grid.Longitudes);
        return (
            stagger == Stagger.WestFace ? grid.WestEdge(column) : grid.Longitude(column),
            stagger == Stagger.SouthFace ? grid.SouthEdge(row) : grid.Latitude(row)
        );
    }

    private static float[] Sample(Grid grid, Stagger stagger, Func<double, double, double> field)
    {
        float[] level = [.. Enumerable.Repeat(float.NaN, grid.Columns)];
        foreach (int cell in Cells(grid, stagger))
        {
            var (longitude, latitude) = Place(grid, cell, stagger);
            level[cell] = (float)field(longitude, latitude);
        }
        return level;
    }
}
