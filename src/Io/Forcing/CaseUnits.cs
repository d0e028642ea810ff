using System.Text.RegularExpressions;

namespace Gcm.Io.Forcing;

/// <summary>The units in which case files come.</summary>
internal static partial class CaseUnits
{
    private const double WaterDensity = 1000;
    private const double Gram = 1e-3;

    /// <summary>Converts to SI. Units that need no conversion, or are not known, are left as they are.</summary>
    public static Func<double, double> ToSi(string? units)
    {
        if (Units.IsCelsius(units))
        {
            return celsius => celsius + Constants.MeltingPoint;
        }
        string spelt = Units.Plain(units);
        Match rate = PerTime().Match(spelt);
        double factor = (rate.Success ? spelt[..rate.Index] : spelt) switch
        {
            "g/kg" or "gkg-1" or "(g/kg)" => Gram,
            "mm" => 1 / WaterDensity,
            "cm" => 10 / WaterDensity,
            var other => Units.PascalsIn(other) ?? 1,
        };
        factor /= rate.Success ? Units.SecondsIn(rate.Groups["unit"].Value) ?? 1 : 1;
        return value => value * factor;
    }

    /// <summary>What turns a rain rate that has been through <see cref="ToSi"/> into kg m-2 s-1.</summary>
    public static double RainFactor(string? units) =>
        Units.Plain(units).StartsWith("kg", StringComparison.Ordinal) ? 1 : WaterDensity;

    [GeneratedRegex("(/(?<unit>s|sec|second|min|minute|h|hr|hour|d|day)s?|(?<unit>s|sec|min|h|hr|hour|d|day)-1)$")]
    private static partial Regex PerTime();
}
