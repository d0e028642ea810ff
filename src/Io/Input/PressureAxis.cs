namespace Gcm.Io;

/// <summary>A dimension whose coordinate is in a unit of pressure.</summary>
internal sealed class PressureAxis(NetCdfVariable coordinate, double pascalsInUnit)
{
    public NetCdfDimension Dimension => coordinate.Dimensions[0];

    /// <summary>Null for a variable that has none.</summary>
    public static PressureAxis? Of(NetCdfReader file, NetCdfVariable variable) =>
        variable
            .Dimensions.Select(dimension =>
                file.Find(dimension.Name) is { Dimensions: [var only] } coordinate
                && only == dimension
                && Units.PascalsIn(coordinate.Attributes.Text("units")) is { } pascals
                    ? new PressureAxis(coordinate, pascals)
                    : null
            )
            .FirstOrDefault(axis => axis is not null);

    /// <summary>Pa, in the file's order.</summary>
    public double[] Read() => Array.ConvertAll(coordinate.ReadUnpacked(), level => level * pascalsInUnit);
}
