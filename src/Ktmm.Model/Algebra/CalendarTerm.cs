namespace Ktmm.Model.Algebra;

internal enum CalendarKind
{
    During,
    Trend,
    Season,
    Year,
    Date,
    DateValue,
}

/// <summary>A value that depends on the period alone.</summary>
internal sealed record CalendarTerm(CalendarKind Kind, CalendarDate? From = null, CalendarDate? To = null, int Season = 0)
{
    /// <summary>The value in a period, where a bare trend counts from <paramref name="origin"/>.</summary>
    public double At(Period period, Period origin)
    {
        Frequency frequency = period.Frequency;
        return Kind switch
        {
            CalendarKind.During => period >= From!.Value.First(frequency) && period <= To!.Value.Last(frequency) ? 1 : 0,
            CalendarKind.Trend => period - (From?.First(frequency) ?? origin),
            CalendarKind.Season => period == Period.Of(frequency, period.Year, Season) ? 1 : 0,
            CalendarKind.Year => period.Year,
            CalendarKind.Date => DayNumber(period),
            _ => DayNumber(From!.Value.First(From.Value.Frequency ?? frequency)),
        };
    }

    public override string ToString() => Kind switch
    {
        CalendarKind.During => From == To ? $"@during({From})" : $"@during({From}..{To})",
        CalendarKind.Trend => From is null ? "@trend" : $"@trend({From})",
        CalendarKind.Season => Invariant($"@seas({Season})"),
        CalendarKind.Year => "@year",
        CalendarKind.Date => "@date",
        _ => $"@dateval({From})",
    };

    private static double DayNumber(Period period) =>
        period.Year is >= 1 and <= 9999
            ? new DateOnly(period.Year, ((period.Season - 1) * 12 / (int)period.Frequency) + 1, 1).DayNumber
            : throw new DataException(new Problem($"{period} has no day number: @date needs a year from 1 to 9999.") { Period = period });
}
