using System.Globalization;

namespace Ktmm.Reporting.Charts;

/// <summary>A style of text. Its widths are at or above those of Arial and its look-alikes, since the reader's font is unknown.</summary>
internal sealed record Font(int Size, string Colour, bool Bold = false)
{
    public const string Family = "Arial, Helvetica, 'Liberation Sans', sans-serif";

    public static Font Title { get; } = new(17, Palette.Ink, Bold: true);

    public static Font Label { get; } = new(14, Palette.Ink);

    public static Font Axis { get; } = new(14, Palette.Muted);

    public static Font Note { get; } = new(13, Palette.Muted);

    public double LineHeight => Size * 1.3;

    public double Width(string text) => text.Sum(Ems) * Size * (Bold ? 1.1 : 1);

    /// <summary>Breaks at spaces, and inside a word only where it is longer than a line.</summary>
    public List<string> Wrap(string text, double width)
    {
        List<string> lines = [];
        foreach (string word in Formats.Wording.OneLine(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && Width($"{lines[^1]} {word}") <= width)
            {
                lines[^1] += " " + word;
                continue;
            }

            lines.Add("");
            for (TextElementEnumerator letters = StringInfo.GetTextElementEnumerator(word); letters.MoveNext();)
            {
                if (lines[^1].Length > 0 && Width(lines[^1] + letters.GetTextElement()) > width)
                {
                    lines.Add("");
                }

                lines[^1] += letters.GetTextElement();
            }
        }

        return lines;
    }

    private static double Ems(char letter) => letter switch
    {
        ' ' or 'i' or 'j' or 'l' or 'I' or '.' or ',' or '\'' or '|' or '/' => 0.29,
        'f' or 'r' or 't' or '(' or ')' or '[' or ']' or '-' or ':' or ';' or '!' => 0.36,
        'm' or 'w' or 'M' or '%' => 0.89,
        'W' or '@' => 1.02,
        (>= 'A' and <= 'Z') or '&' => 0.78,
        < '\u0080' or '−' => 0.585,
        _ => 1.05,
    };
}
