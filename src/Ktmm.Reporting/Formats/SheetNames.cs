namespace Ktmm.Reporting.Formats;

/// <summary>Makes titles into the short, distinct names that Excel demands of sheets.</summary>
internal sealed class SheetNames
{
    private const int Longest = 31;

    // Excel keeps this name for itself.
    private readonly HashSet<string> _taken = new(Names.Comparer) { "History" };

    public string Next(string title)
    {
        string words = string.Join(' ', Wording.OneLine(title).Split([.. " []:*?/\\"], StringSplitOptions.RemoveEmptyEntries));
        string name = Cut(words, Longest);
        for (int copy = 2; !_taken.Add(name); copy++)
        {
            string suffix = Invariant($" ({copy})");
            name = Cut(words, Longest - suffix.Length) + suffix;
        }

        return name;
    }

    private static string Cut(string text, int length)
    {
        if (text.Length > length)
        {
            int space = text.LastIndexOf(' ', length);
            text = text[..(space > length / 2 ? space : char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)];
        }

        return text.Trim('\'', ' ', ',') is { Length: > 0 } name && !string.IsNullOrWhiteSpace(name) ? name : "Table";
    }
}
