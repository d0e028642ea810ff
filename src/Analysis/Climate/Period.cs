using System.Globalization;
using static Gcm.Io.CfTime;
using Calendar = Gcm.Core.Calendar;

namespace Gcm.Analysis;

/// <summary>The part of the year that a mean covers.</summary>
/// <param name="Months">Bit 0 stands for January. None is set for <see cref="WholeRun"/>.</param>
internal sealed record Period(string Name, int Months)
{
    public static IReadOnlyList<Period> EachMonth { get; } =
    [
        .. Enumerable
            .Range(0, MonthsInYear)
            .Select(month => new Period(DateTimeFormatInfo.InvariantInfo.GetMonthName(month + 1), 1 << month)),
    ];

    public static Period[] JanuaryAndJuly { get; } = [EachMonth[0], EachMonth[6]];

    public static Period[] WinterAndSummer { get; } =
    [new("DJF", Span(first: 11, count: 3)), new("JJA", Span(first: 5, count: 3))];

    public static Period Annual { get; } = new("annual", Span(first: 0, MonthsInYear));

    /// <summary>Every record, whole month or not. It serves a run that is too short for anything else.</summary>
    public static Period WholeRun { get; } = new("whole run", 0);

    public static int Span(int first, int count) =>
        Enumerable.Range(first, count).Aggregate(0, (months, month) => months | 1 << month % MonthsInYear);

    /// <summary>In a common year.</summary>
    public static int DaysIn(int months) =>
        Enumerable
            .Range(0, MonthsInYear)
            .Where(month => (months >> month & 1) == 1)
            .Sum(month => Calendar.NoLeap.DaysInMonth(1, month + 1));

    public bool Contains(int months) => (months & ~Months) == 0;
}
