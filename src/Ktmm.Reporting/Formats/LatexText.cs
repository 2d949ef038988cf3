using System.Collections.Frozen;
using System.Text;

namespace Ktmm.Reporting.Formats;

/// <summary>Turns any text into LaTeX that prints it and runs nothing, under every engine and font encoding.</summary>
internal static class LatexText
{
    // Beyond Latin-1, the letters and signs that pdfLaTeX prints with no package.
    private const string Printable = "£§©°±²³µ·ĀāĂăĆćČčĎďĒēĚěĞğĨĩĪīİıŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŤťŨũŪūŮůŰűŹźŻżŽž–—‘’“”†‡…€";

    private static readonly FrozenDictionary<int, string> Commands = new Dictionary<int, string>
    {
        ['\\'] = @"\textbackslash{}",
        ['^'] = @"\textasciicircum{}",
        ['~'] = @"\textasciitilde{}",
        ['<'] = @"\textless{}",
        ['>'] = @"\textgreater{}",
        ['|'] = @"\textbar{}",
        ['"'] = @"\texttt{\char34}",
        ['`'] = "{`}",
        ['\u00A0'] = "~",

        // After the end of a row, these would be read as its arguments.
        ['['] = "{[}",
        [']'] = "{]}",
        ['*'] = "{*}",
    }
    .Concat("#$%&_{}".Select(sign => KeyValuePair.Create((int)sign, $@"\{sign}")))
    .Concat(Mathematics("αβγδεζηθικλμνξπρστυφχψω", "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega"))
    .Concat(Mathematics("ΓΔΘΛΞΠΣΦΨΩ≤≥≠≈∞", "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega le ge ne approx infty"))
    .Append(new('−', "$-$"))
    .ToFrozenDictionary();

    public static string Escape(string text) => string.Concat(Wording.OneLine(text).EnumerateRunes().Select(Escape))
        .Replace("--", "-{}-{}", StringComparison.Ordinal);

    private static string Escape(Rune rune) =>
        Commands.TryGetValue(rune.Value, out string? command) ? command
        : rune.IsAscii || rune.Value is >= 'À' and <= 'ÿ' and not ('Ð' or 'ð' or 'Þ' or 'þ') || Printable.Contains(rune.ToString(), StringComparison.Ordinal) ? rune.ToString()

        // XeLaTeX and LuaLaTeX take any character. pdfLaTeX would stop, so it prints the code point.
        : Invariant($@"\ifdefined\Umathcode {rune}\else(U+{rune.Value:X4})\fi{{}}");

    private static IEnumerable<KeyValuePair<int, string>> Mathematics(string signs, string names) =>
        signs.Zip(names.Split(' '), (sign, name) => KeyValuePair.Create((int)sign, $@"$\{name}$"));
}
