using System.Text;

namespace Ktmm.Reporting.Formats;

/// <summary>Text as every format needs it.</summary>
internal static class Wording
{
    /// <summary>One line, without control characters or half surrogates, which XML forbids.</summary>
    public static string OneLine(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0x2028 or 0x2029 or 0xFFFE or 0xFFFF ? " " : rune.ToString()));

    public static string[] Lines(string text) => [.. text.Split('\n').Select(line => OneLine(line).TrimEnd()).Where(line => line.Length > 0)];

    /// <summary>A warning without its place in the model's text, which a report's reader does not have.</summary>
    public static string Of(Problem warning) => (warning with { File = null, Line = null, Column = null }).ToString();

    /// <summary><c>OnBound</c> becomes <c>on bound</c>.</summary>
    public static string Words<T>(T value)
        where T : struct, Enum =>
        string.Concat(value.ToString().Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}")).TrimStart();

    public static string Percent(double share) => Invariant($"{share * 100:0.###}%");
}
