using System.Globalization;
using System.Text.RegularExpressions;
using Calendar = Gcm.Core.Calendar;

namespace Gcm.Io;

/// <summary>
/// Tells in which month a time falls. Files bring more than the model's own calendars: year 0, all-leap years, and the
/// standard calendar, which is Julian before October 1582.
/// </summary>
internal sealed partial class CfTime
{
    public const int MonthsInYear = 12;

    private const int CommonYear = 2001;
    private const int LeapYear = 2000;

    /// <summary>Beyond a million years either way, a time is a fill value.</summary>
    private const double MaxDays = 4e8;

    private readonly Func<int, int, int> daysInMonth;
    private readonly int year;
    private readonly int month;

    /// <summary>Days from the start of its month to the reference time.</summary>
    private readonly double day;

    /// <summary>Null where the unit is the month.</summary>
    private readonly double? daysInUnit;

    private CfTime(Match units, Func<int, int, int> daysInMonth)
    {
        int Part(string name) =>
            units.Groups[name] is { Success: true } part ? int.Parse(part.Value, CultureInfo.InvariantCulture) : 0;
        this.daysInMonth = daysInMonth;
        year = Part("year");
        month = Part("month");
        day = Part("day") - 1 + new TimeSpan(Part("hour"), Part("minute"), 0).TotalDays;
        daysInUnit = Units.SecondsIn(units.Groups["unit"].Value) / TimeSpan.SecondsPerDay;
    }

    /// <summary>Null for a variable whose units name no date.</summary>
    public static CfTime? Of(NetCdfReader file, NetCdfVariable time)
    {
        string text = time.Attributes.Text("units") ?? "";
        Match units = UnitsOfTime().Match(text);
        if (!units.Success || !IsKnown(units.Groups["unit"].Value))
        {
            return SomeDate().IsMatch(text)
                ? throw file.Fault(
                    $"'{time.Name}' has the units '{text}'; dates must count seconds, minutes, hours, days or months, "
                        + "as in \"days since 1979-01-01\""
                )
                : null;
        }
        string calendar = time.Attributes.Text("calendar") ?? time.Attributes.Text("calendar_type") ?? "standard";
        return new(
            units,
            calendar.Trim().ToLowerInvariant() switch
            {
                "360_day" or "360" or "thirty_day_months" => Calendar.Day360.DaysInMonth,
                "noleap" or "no_leap" or "365_day" => Calendar.NoLeap.DaysInMonth,
                "all_leap" or "366_day" => (_, month) => Length(month, leap: true),
                "julian" => Julian,
                "proleptic_gregorian" => Gregorian,
                "standard" or "gregorian" => Standard,
                _ => throw file.Fault($"'{time.Name}' has the calendar '{calendar}', which is not one of CF's"),
            }
        );
    }

    /// <summary>Months since January of year 0, with the share of the last that has gone. Null for what is no date.</summary>
    /// <param name="daysLater">Is added to the time.</param>
    public double? Months(double time, double daysLater = 0)
    {
        int number = year * MonthsInYear + month - 1;
        if (!(Math.Abs(time * (daysInUnit ?? Calendar.Day360.DaysInMonth(year, month))) < MaxDays))
        {
            return null;
        }

        // A second is added so that round-off cannot put midnight on the first into the month before.
        double days = day + daysLater + 1.0 / TimeSpan.SecondsPerDay;
        if (daysInUnit is not { } unit)
        {
            return number + time + days / DaysIn(number);
        }
        days += time * unit;
        while (days < 0)
        {
            days += DaysIn(--number);
        }
        while (days >= DaysIn(number))
        {
            days -= DaysIn(number++);
        }
        return number + days / DaysIn(number);
    }

    /// <summary>0 for January.</summary>
    public static int MonthOfYear(int number) => (number % MonthsInYear + MonthsInYear) % MonthsInYear;

    /// <summary>As 1979-01.</summary>
    public static string MonthName(double months) =>
        $"{Math.Floor(months / MonthsInYear):0000}-{MonthOfYear((int)Math.Floor(months)) + 1:00}";

    private static bool IsKnown(string unit) =>
        Units.SecondsIn(unit) is not null || Units.Plain(unit) is "month" or "months";

    private static int Length(int month, bool leap) => DateTime.DaysInMonth(leap ? LeapYear : CommonYear, month);

    private static int Julian(int year, int month) => Length(month, year % 4 == 0);

    private static int Gregorian(int year, int month) =>
        Length(month, year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));

    private static int Standard(int year, int month) =>
        (year, month) switch
        {
            (1582, 10) => 21,
            (<= 1582, _) => Julian(year, month),
            _ => Gregorian(year, month),
        };

    [GeneratedRegex(
        @"^\s*(?<unit>[a-z]+)\s+since\s+(?<year>-?[0-9]{1,6})-(?<month>1[0-2]|0?[1-9])-(?<day>[0-9]{1,2})"
            + "([ T]+(?<hour>[0-9]{1,2}):(?<minute>[0-9]{1,2}))?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex UnitsOfTime();

    /// <summary>Such as "years since 1850", and cdo's "day as %Y%m%d.%f".</summary>
    [GeneratedRegex(@"\s(since|as)\s", RegexOptions.IgnoreCase)]
    private static partial Regex SomeDate();

    private int DaysIn(int number) =>
        daysInMonth((number - MonthOfYear(number)) / MonthsInYear, MonthOfYear(number) + 1);
}
