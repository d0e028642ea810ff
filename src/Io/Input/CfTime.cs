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
        daysInUnit = units.Groups["unit"].Value.ToLowerInvariant() switch
        {
            "second" => 1.0 / TimeSpan.SecondsPerDay,
            "minute" => 1.0 / TimeSpan.MinutesPerDay,
            "hour" => 1.0 / TimeSpan.HoursPerDay,
            "day" => 1,
            _ => null,
        };
    }

    /// <summary>Null unless the variable has units of the form "days since 1-1-1".</summary>
    public static CfTime? Of(NetCdfReader file, NetCdfVariable time)
    {
        Match units = UnitsOfTime().Match(time.Attributes.Text("units") ?? "");
        if (!units.Success)
        {
            return null;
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

    /// <summary>Months since January of year 0, or null for a time that is no date.</summary>
    /// <param name="daysLater">Is added to the time.</param>
    public int? MonthNumber(double time, double daysLater = 0) =>
        Months(time, daysLater) is { } months ? (int)Math.Floor(months) : null;

    /// <summary>The same with the share of the month that has gone.</summary>
    public double? Months(double time, double daysLater = 0)
    {
        int number = year * BoundaryData.Months + month - 1;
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
    public static int MonthOfYear(int number) =>
        (number % BoundaryData.Months + BoundaryData.Months) % BoundaryData.Months;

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
        @"^\s*(?<unit>second|minute|hour|day|month)s?\s+since\s+(?<year>-?[0-9]{1,6})-(?<month>1[0-2]|0?[1-9])-(?<day>[0-9]{1,2})"
            + "([ T]+(?<hour>[0-9]{1,2}):(?<minute>[0-9]{1,2}))?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex UnitsOfTime();

    private int DaysIn(int number) =>
        daysInMonth((number - MonthOfYear(number)) / BoundaryData.Months, MonthOfYear(number) + 1);
}
