namespace Ktmm.Data.Files.Cells;

/// <summary>Reads labels in order, where the year may stand in a cell of its own, or only beside its first quarter or month.</summary>
internal sealed class SplitLabel(LabelParser labels)
{
    private const int LongestSeason = 16;

    private string _yearCell = "";
    private PeriodLabel? _previous;

    /// <summary>The last label in full, where it had to be put together.</summary>
    public string? Completed { get; private set; }

    /// <summary>A year and a season as one label, with any marks at the end. The letter goes before a bare number.</summary>
    public static string Join(string year, string season, string letter)
    {
        int digits = year.AsSpan().IndexOfAnyExceptInRange('0', '9');
        string mark = digits == 4 && year[4] is not ('/' or '-' or '.' or ',') ? year[4..] : "";
        string bare = year.EndsWith(".0", StringComparison.Ordinal) ? year[..^2] : year[..^mark.Length].Replace(",", "", StringComparison.Ordinal);
        season = season.EndsWith(".0", StringComparison.Ordinal) ? season[..^2] : season;
        return $"{bare} {(season is [>= '0' and <= '9', ..] && !char.IsLetter(season[^1]) ? letter : "")}{season}{mark}";
    }

    public LabelParser.Reading Read(ReadOnlySpan<char> text)
    {
        LabelParser.Reading reading = labels.Read(text);
        Completed = null;
        if (reading.Label is null && _previous is { IsNumeric: false } previous && text.Length is > 0 and <= LongestSeason && char.IsLetter(text[0]))
        {
            Completed = Invariant($"{previous.Year} {text.ToString()}");
            reading = labels.Read(Completed) is { Label.IsNumeric: false } completed ? completed : default;
        }

        _previous = reading.Label ?? _previous;
        return reading;
    }

    public LabelParser.Reading Read(ReadOnlySpan<char> year, ReadOnlySpan<char> season, string letter)
    {
        if (!year.IsEmpty && !year.SequenceEqual(_yearCell))
        {
            _yearCell = year.ToString();
        }

        if (season.IsEmpty)
        {
            return Read(year);
        }

        return labels.Read(Join(_yearCell, season.ToString(), letter)) is { Label.IsNumeric: false } reading ? reading : default;
    }
}
