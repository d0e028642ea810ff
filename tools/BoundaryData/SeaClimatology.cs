namespace Gcm.Tools;

/// <summary>
/// The monthly SST of Shea, Trenberth and Reynolds. Its points run evenly from pole to pole and from 0 to 360 degrees
/// inclusive, and have values over land too.
/// </summary>
internal static class SeaClimatology
{
    /// <summary>K, interpolated bilinearly, except that a cell whose nearest point is ice stays at freezing.</summary>
    public static float[][] Read(string path, Grid grid)
    {
        using var file = new NetCdfReader(path);
        NetCdfVariable sst = file["sst"];
        int rows = sst.Dimensions[1].Length;
        int columns = sst.Dimensions[2].Length;

        float Interpolate(double[] celsius, int cell)
        {
            double y = (grid.Latitude(cell / grid.Longitudes) / Math.PI + 0.5) * (rows - 1);
            double x = grid.Longitude(cell % grid.Longitudes) / Math.Tau * (columns - 1);
            double At(double row, double column) => celsius[(int)row * columns + (int)column] + Constants.MeltingPoint;
            double Along(double row) => double.Lerp(At(row, x), At(row, x + 1), x % 1);
            return At(y + 0.5, x + 0.5) <= SeaWater.IceMark
                ? SeaWater.FreezingPoint
                : (float)double.Lerp(Along(y), Along(y + 1), y % 1);
        }

        return
        [
            .. Enumerable
                .Range(0, CfTime.MonthsInYear)
                .Select(sst.ReadRecord)
                .Select(month => Enumerable.Range(0, grid.Columns).Select(cell => Interpolate(month, cell)).ToArray()),
        ];
    }
}
