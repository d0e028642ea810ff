namespace Gcm.Io;

/// <summary>The latitude and longitude of a variable in someone else's file, and the order in which we want them.</summary>
internal sealed class HorizontalAxes
{
    /// <summary>A gap, to the pole or between longitudes, of more than this many of the usual steps is a hole.</summary>
    private const double WidestGap = 1.6;

    /// <summary>Longitudes closer than this, in degrees, are one meridian given twice.</summary>
    private const double SameMeridian = 1e-4;

    private static readonly Kind Latitude = new("latitude", ["lat", "latitude"], ["north", "n"]);
    private static readonly Kind Longitude = new("longitude", ["lon", "long", "longitude"], ["east", "e"]);

    public HorizontalAxes(NetCdfReader file, NetCdfVariable variable, ICollection<string> notes)
    {
        if (Projection(file, variable) is { } projection)
        {
            throw file.Fault($"'{variable.Name}' is on a {projection} grid; {Needed}");
        }
        (NetCdfVariable? latitude, NetCdfVariable? longitude) = Coordinates(file, variable) is var (north, east)
            ? (north, east)
            : (LatitudeAlone(file, variable), null);
        if (latitude is null)
        {
            throw file.Fault($"{variable} does not have one dimension of latitude and another of longitude; {Needed}");
        }
        (LatitudeDimension, LongitudeDimension) = (latitude.Dimensions[0], longitude?.Dimensions[0] ?? new("", 1));

        double[] latitudes = latitude.ReadUnpacked();
        Rows = [.. Enumerable.Range(0, latitudes.Length).OrderBy(row => latitudes[row])];
        double[] northward = Array.ConvertAll(Rows, row => latitudes[row]);

        double[] given = longitude?.ReadUnpacked() ?? [0];
        double[] longitudes = Array.ConvertAll(given, x =>
            x - LatLonCells.Circle * Math.Floor((x + SameMeridian) / LatLonCells.Circle)
        );
        int[] sorted = [.. Enumerable.Range(0, longitudes.Length).OrderBy(column => longitudes[column])];
        Columns =
        [
            .. sorted.Where((column, i) => i == 0 || longitudes[column] - longitudes[sorted[i - 1]] > SameMeridian),
        ];
        double[] eastward = Array.ConvertAll(Columns, column => longitudes[column]);

        if (northward is not [>= -LatLonCells.Pole, .., <= LatLonCells.Pole] || Steps(northward).Min() == 0)
        {
            throw file.Fault($"'{latitude.Name}' must hold two or more different latitudes between -90 and 90");
        }
        if (given.Length == 0 || !given.All(double.IsFinite))
        {
            throw file.Fault($"'{longitude?.Name}' has missing longitudes");
        }
        if (!CoversTheGlobe(northward, eastward))
        {
            throw file.Fault(
                $"'{variable.Name}' is regional, with latitudes {northward[0]:0.##} to {northward[^1]:0.##}"
                    + (longitude is null ? "" : $" and longitudes {given.Min():0.##} to {given.Max():0.##}")
                    + $"; {Needed}"
            );
        }
        Cells = LatLonCells.Around(northward, eastward);
        notes.Add(
            $"its grid is {Columns.Length} x {Rows.Length}, {(Rows[0] == 0 ? "south" : "north")} first, from longitude "
                + $"{given[0]:0.##}, with cell edges taken halfway between points"
                + (Columns.Length < given.Length ? "; a repeated meridian is dropped" : "")
        );
    }

    public LatLonCells Cells { get; }

    public NetCdfDimension LatitudeDimension { get; }

    public NetCdfDimension LongitudeDimension { get; }

    /// <summary>The file's index of each row, from the south.</summary>
    public int[] Rows { get; }

    /// <summary>The file's index of each column, east from Greenwich.</summary>
    public int[] Columns { get; }

    private static string Needed => "a global latitude-longitude grid is needed";

    /// <summary>Whether a variable is a map, on a grid that can be used or on a projection.</summary>
    public static bool IsMap(NetCdfReader file, NetCdfVariable variable) =>
        Coordinates(file, variable) is not null || Projection(file, variable) is not null;

    /// <summary>The latitude of a variable that has no longitude, and otherwise null.</summary>
    public static NetCdfVariable? LatitudeAlone(NetCdfReader file, NetCdfVariable variable) =>
        Longitude.Find(file, variable) is null ? Latitude.Find(file, variable) : null;

    private static (NetCdfVariable, NetCdfVariable)? Coordinates(NetCdfReader file, NetCdfVariable variable) =>
        Latitude.Find(file, variable) is { } latitude
        && Longitude.Find(file, variable) is { } longitude
        && latitude.Dimensions[0] != longitude.Dimensions[0]
            ? (latitude, longitude)
            : null;

    private static string? Projection(NetCdfReader file, NetCdfVariable variable) =>
        variable.Attributes.Text("grid_mapping") is { } mapping
        && file.Find(mapping)?.Attributes.Text("grid_mapping_name") is { } name and not "latitude_longitude"
            ? name
            : null;

    private static bool CoversTheGlobe(double[] northward, double[] eastward)
    {
        double toPole = LatLonCells.Pole - Math.Min(-northward[0], northward[^1]);
        double[] steps = [.. Steps([.. eastward, eastward[0] + LatLonCells.Circle]).OrderDescending()];

        // A lone longitude, or none, is a zonal mean.
        return toPole <= WidestGap * Steps(northward).Max() && (steps.Length == 1 || steps[0] <= WidestGap * steps[1]);
    }

    private static IEnumerable<double> Steps(double[] points) => points.Zip(points[1..], (a, b) => b - a);

    /// <param name="Directions">What may follow "degrees" in the units.</param>
    private sealed record Kind(string StandardName, string[] Names, string[] Directions)
    {
        /// <summary>Of several that fit, one named as its dimension is the coordinate.</summary>
        public NetCdfVariable? Find(NetCdfReader file, NetCdfVariable field) =>
            file
                .Variables.Where(v => v.Dimensions is [var only] && field.Dimensions.Contains(only) && Fits(v))
                .MaxBy(v => v.Name == v.Dimensions[0].Name);

        private bool Fits(NetCdfVariable variable) =>
            variable.Attributes.Text("standard_name") == StandardName
            || Names.Contains(variable.Name.ToLowerInvariant())
            || Directions.Any(to =>
                Units.Plain(variable.Attributes.Text("units")) is var units
                && (units == $"degrees{to}" || units == $"degree{to}")
            );
    }
}
