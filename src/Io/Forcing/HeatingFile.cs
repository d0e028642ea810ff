using System.Globalization;

namespace Gcm.Io.Forcing;

/// <summary>
/// Radiative heating in the "rad" text of the System for Atmospheric Modeling: for each time a line with the day and the
/// number of levels, and then a line of hPa and K/s for each level.
/// </summary>
internal static class HeatingFile
{
    /// <summary>No air is heated faster by radiation, so a file that says so is not in K/s.</summary>
    private const double FastestHeating = 1e-2;

    /// <summary>Its first time becomes time 0.</summary>
    public static ProfileSeries Read(string path)
    {
        Queue<(int Line, double First, double Second)> rows = new(NumberPairs(path));
        List<(double Time, double[] Pressures, double[] Values)> records = [];
        double firstDay =
            rows.Count > 0 ? rows.Peek().First : throw new InputException($"{path}: holds no heating profile");
        while (rows.TryDequeue(out var head))
        {
            double time = Math.Round((head.First - firstDay) * Constants.SecondsPerDay);
            if (
                !double.IsInteger(head.Second)
                || head.Second < 1
                || head.Second > rows.Count
                || records.Any(r => r.Time >= time)
            )
            {
                throw new InputException(
                    $"{path}:{head.Line}: expected a later day, and the number of levels that follow"
                );
            }
            var levels = Enumerable.Range(0, (int)head.Second).Select(_ => rows.Dequeue()).ToArray();
            if (
                levels.FirstOrDefault(level => level.First <= 0 || Math.Abs(level.Second) > FastestHeating) is
                { Line: > 0 } wrong
            )
            {
                throw new InputException($"{path}:{wrong.Line}: expected a pressure in hPa and a heating in K/s");
            }
            records.Add(
                (time, [.. levels.Select(l => Units.Hectopascal * l.First)], [.. levels.Select(l => l.Second)])
            );
        }
        return ProfileSeries.Of(records)!;
    }

    /// <summary>The two numbers that begin each line, but for blank lines and a heading.</summary>
    private static IEnumerable<(int Line, double First, double Second)> NumberPairs(string path)
    {
        static double? Number(string word) =>
            double.TryParse(word, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
                ? number
                : null;
        string[] lines;
        try
        {
            lines = File.ReadAllLines(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be read: {error.Message}", error);
        }
        for (int line = 1; line <= lines.Length; line++)
        {
            string[] words = lines[line - 1].Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);
            if (words is [var first, var second, ..] && (Number(first), Number(second)) is ({ } a, { } b))
            {
                yield return (line, a, b);
            }
            else if (line > 1 && words is not [])
            {
                throw new InputException($"{path}:{line}: expected two numbers");
            }
        }
    }
}
