using System.Globalization;
using System.Text.RegularExpressions;

namespace Ktmm.Kenya.Tests.Catalogue;

/// <summary>An equation found in the scan of the estimation paper by its Durbin-Watson statistic, with no help from the catalogue.</summary>
internal sealed partial class ScannedEquation(string body, string statistics)
{
    private const string Figure = @"\d+(?:\.\d+)?";

    // The only places where the catalogue departs from the scan's digits. Each is among its entry's readings.
    private static readonly (string Scanned, string Read)[] Misprints =
    [
        ("32952863D95", "32.952863D95"),
        ("1NTREAL", "INTREAL"),
        ("(0.0.8)", "(0.8)"),
        ("0.0.3", "0.3"),
        ("= 0716", "= 0.716"),
        ("= 9998", "= 0.9998"),
        (@"(-4)^* \qquad (0.8)", "(-4)"),
    ];

    public static IReadOnlyList<ScannedEquation> All { get; } = Find();

    public IEnumerable<double> Coefficients =>
        Coefficient().Matches(Ratio().Replace(body, " ")).Select(match => (match.Groups[1].Value.Contains('-', StringComparison.Ordinal) ? -1 : 1) * Number(match.Groups[2]));

    public IEnumerable<double> Ratios => Ratio().Matches(body).Select(match => Number(match.Groups[1]));

    public string? Sample => Regex.Match(statistics, @"sample(?: period)? = (\d+)–(\d+)") is { Success: true } match ? $"{match.Groups[1]}..{match.Groups[2]}" : null;

    public double? Statistic(string label) => After(label, 1);

    public double? PValue(string label) => After(label, 2);

    private static double Number(Group group) => double.Parse(group.Value, CultureInfo.InvariantCulture);

    private static List<ScannedEquation> Find()
    {
        string text = Misprints.Aggregate(
            File.ReadAllText(Paths.Shared("papers/geda-2001-ktmm-estimation.txt")),
            (scan, misprint) => scan.Replace(misprint.Scanned, misprint.Read, StringComparison.Ordinal));
        string[] lines = [.. text.Split('\n').Where(line => !Aside().IsMatch(line)).Select(line => Markup().Replace(line, "").Trim()).Where(line => line.Length > 0)];
        List<ScannedEquation> found = [];
        for (int index = 0; index < lines.Length; index++)
        {
            if (lines[index].Contains("D-W", StringComparison.Ordinal))
            {
                int first = Array.FindLastIndex(lines, index - 1, line => line.Contains('=', StringComparison.Ordinal));
                bool runsOn = lines[index + 1].Contains("RESET", StringComparison.Ordinal) || lines[index + 1].Contains("BG =", StringComparison.Ordinal);
                found.Add(new(string.Join(' ', lines[first..index]), lines[index] + (runsOn ? $"; {lines[index + 1]}" : "")));
            }
        }

        return found;
    }

    private double? After(string label, int group) =>
        Regex.Match(statistics, $@"(?:^|[;,]|\) )\s*(?:{label})\s*=?\s*({Figure})\s*(?:\(({Figure})\))?").Groups[group] is { Success: true } figure ? Number(figure) : null;

    // Footnotes and table rules that fall inside an equation.
    [GeneratedRegex(@"^(⁶|-----)")]
    private static partial Regex Aside();

    // TeX, significance stars, subscripts, lags, and the duty factor inside MELT3's relative price.
    [GeneratedRegex(@"\\(?:begin|end)\{\w+\}|_\{[^}]*\}|(?<=[A-Z]\}?)\(-\d\)|\(1 \+ 0\.01|\\[a-zA-Z]+|[\\$&*^{}']")]
    private static partial Regex Markup();

    [GeneratedRegex($@"\((-?{Figure})\)")]
    private static partial Regex Ratio();

    [GeneratedRegex($@"([=+-][\s+-]*)({Figure})")]
    private static partial Regex Coefficient();
}
