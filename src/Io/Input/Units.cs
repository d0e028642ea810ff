namespace Gcm.Io;

/// <summary>The many ways in which files write a unit.</summary>
internal static class Units
{
    public const double Hectopascal = 100;

    /// <summary>Pressures of a column that all lie below this are in hPa, whatever their label.</summary>
    public const double MostHectopascals = 1200;

    // As Plain spells them.
    public const string Kelvin = "k kelvin degk degreek degreesk degreekelvin degreeskelvin";
    public const string Celsius = "c °c celsius degc degreec degreesc degreecelsius degreescelsius";

    /// <summary>In lower case without separators or powers' signs, so that "m**2 s**-2" is "m2s-2".</summary>
    public static string Plain(string? units) =>
        string.Concat((units ?? "").Where(c => !char.IsWhiteSpace(c) && c is not ('_' or '.' or '*' or '^')))
            .ToLowerInvariant();

    public static bool IsKelvin(string? units) => Kelvin.Split(' ').Contains(Plain(units));

    public static bool IsCelsius(string? units) => Celsius.Split(' ').Contains(Plain(units));

    /// <summary>Null for what is no unit of pressure.</summary>
    public static double? PascalsIn(string? unit) =>
        Plain(unit) switch
        {
            "pa" or "pascal" or "pascals" => 1,
            "hpa" or "mb" or "mbar" or "millibar" or "millibars" => Hectopascal,
            _ => null,
        };

    /// <summary>Null for what is no unit of time.</summary>
    public static double? SecondsIn(string unit) =>
        Plain(unit) switch
        {
            "s" or "sec" or "secs" or "second" or "seconds" => 1,
            "min" or "mins" or "minute" or "minutes" => TimeSpan.SecondsPerMinute,
            "h" or "hr" or "hrs" or "hour" or "hours" => TimeSpan.SecondsPerHour,
            "d" or "day" or "days" => TimeSpan.SecondsPerDay,
            _ => null,
        };
}
