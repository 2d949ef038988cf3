using System.Globalization;
using System.Text.RegularExpressions;

namespace Ktmm.Data.Files.Cells;

/// <summary>The names of quarters and months, without their year.</summary>
internal static partial class SeasonNames
{
    private static readonly string[] Roman = ["I", "II", "III", "IV"];

    // English, French, German, Spanish, Portuguese, Turkish and Swahili, as spreadsheets in those languages write them.
    private static readonly string[][] Months =
    [
        ["january", "janvier", "jänner", "enero", "janeiro", "ocak", "januari"],
        ["february", "février", "febrero", "fevereiro", "şubat", "februari"],
        ["march", "mars", "märz", "mrz", "marzo", "março", "mart", "machi"],
        ["april", "avril", "abril", "nisan", "aprili"],
        ["may", "maio", "mayo", "mayıs", "mei"],
        ["june", "juin", "junio", "junho", "haziran"],
        ["july", "juillet", "julio", "julho", "temmuz", "julai"],
        ["august", "août", "agosto", "ağustos", "agosti"],
        ["september", "septembre", "septiembre", "setembro", "eylül", "septemba"],
        ["october", "octobre", "oktober", "octubre", "outubro", "ekim", "oktoba"],
        ["november", "novembre", "noviembre", "novembro", "kasım", "novemba"],
        ["december", "décembre", "dezember", "diciembre", "dezembro", "aralık", "desemba"],
    ];

    /// <summary>Reads <c>Q1</c>, <c>1st quarter</c>, <c>IV</c>, <c>Jan-Mar</c>, <c>M03</c> or <c>March</c> as a label in a year.</summary>
    public static PeriodLabel? Parse(string text, int year)
    {
        if (Numbered().Match(text) is { Success: true } match)
        {
            int season = int.Parse(match.Groups["season"].ValueSpan, CultureInfo.InvariantCulture);
            bool monthly = match.Groups["month"].Success;
            return season >= 1 && season <= (monthly ? 12 : 4) ? PeriodLabel.Of(monthly ? LabelKind.Month : LabelKind.Quarter, year, season) : null;
        }

        int quarter = 1 + Array.FindIndex(Roman, numeral => Names.Same(numeral, text.TrimStart('Q', 'q', ' ')));
        if (text.Split('-', StringSplitOptions.TrimEntries) is [string from, string to] && Month(to) is int last && last % 3 == 0 && Month(from) == last - 2)
        {
            quarter = last / 3;
        }

        return quarter > 0 ? PeriodLabel.Of(LabelKind.Quarter, year, quarter) : Month(text) is int month ? PeriodLabel.Of(LabelKind.Date, year, month) : null;
    }

    /// <summary>The month whose name starts with these three or more letters, if only one does.</summary>
    public static int? Month(string text)
    {
        string start = text.TrimEnd('.');
        int[] months = [.. Enumerable.Range(1, 12).Where(month => start.Length >= 3 && Months[month - 1].Any(name => name.StartsWith(start, StringComparison.OrdinalIgnoreCase)))];
        return months is [int only] ? only : null;
    }

    [GeneratedRegex(
        @"^(?:(?:q|qtr\.?|quarter|t|(?<month>m|month)) ?(?<season>[0-9]{1,2})|(?<season>[1-4])(?:st|nd|rd|th)? ?(?:q|qtr\.?|quarter))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Numbered();
}
