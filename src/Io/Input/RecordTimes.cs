namespace Gcm.Io;

/// <summary>
/// When each record of a field holds, in months since January of year 0. Counted so, a date means the same in the
/// file's calendar as in the run's.
/// </summary>
internal static class RecordTimes
{
    /// <summary>Days. A climatology may be stamped anywhere, but this long after its lower bound it is in its month.</summary>
    private const double HalfMonth = 14;

    /// <summary>Records that usually lie closer than this, in months, are no monthly means.</summary>
    private const double ShortestMonth = 0.8;

    /// <summary>Two or more rising times.</summary>
    public static double[] Of(GlobalField field, TimeAxis axis)
    {
        // A climatology's bounds span years, so their middle says nothing.
        bool byBounds = axis is { Bounds: not null, IsClimatology: false };
        double[] times = byBounds
            ? Array.ConvertAll(axis.Bounds!, pair => axis.Months(pair.Average()))
            : Array.ConvertAll(axis.Stamps, stamp => axis.Months(stamp));
        if (Steps(times).Any(step => step <= 0))
        {
            throw field.Fault($"has records whose times in '{axis.Name}' do not rise");
        }

        double[] middles = axis is { Bounds: { } spans, IsClimatology: true }
            ? Array.ConvertAll(spans, span => axis.Month(span[0], HalfMonth) + 0.5)
            : Array.ConvertAll(times, time => Math.Floor(time) + 0.5);
        if (UsualStep(times) < ShortestMonth || UsualStep(middles) != 1)
        {
            field.Note($"each record holds at {(byBounds ? "the middle of its interval" : "its time")}");
            return times;
        }
        field.Note(
            $"each record is the mean of the month of its {(axis.Bounds is null ? "time" : "bounds")}, and holds at mid-month"
        );
        return Steps(middles).All(step => step > 0)
            ? middles
            : throw field.Fault($"has monthly records, but two in one month, by the times in '{axis.Name}'");
    }

    /// <summary>The median.</summary>
    public static double UsualStep(double[] times) => Steps(times).Order().ElementAt((times.Length - 2) / 2);

    private static IEnumerable<double> Steps(double[] times) => times.Zip(times[1..], (a, b) => b - a);
}
