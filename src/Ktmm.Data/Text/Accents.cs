namespace Ktmm.Data.Text;

/// <summary>Joins letters to the accents that follow them, so that both ways of writing an accented letter compare alike.</summary>
internal static class Accents
{
    // Under invariant globalization, which is usual in containers and native executables, Normalize leaves accents as they are.
    private static readonly (char Accent, string Plain, string Accented)[] Latin =
    [
        ('\u0300', "AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
        ('\u0301', "AEIOUYaeiouyCcLlNnRrSsZz", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź"),
        ('\u0302', "AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"),
        ('\u0303', "ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"),
        ('\u0304', "AaEeIiOoUu", "ĀāĒēĪīŌōŪū"),
        ('\u0306', "AaEeGgIiOoUu", "ĂăĔĕĞğĬĭŎŏŬŭ"),
        ('\u0307', "CcEeGgIZz", "ĊċĖėĠġİŻż"),
        ('\u0308', "AEIOUaeiouyY", "ÄËÏÖÜäëïöüÿŸ"),
        ('\u030A', "AaUu", "ÅåŮů"),
        ('\u030B', "OoUu", "ŐőŰű"),
        ('\u030C', "CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"),
        ('\u0327', "CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
        ('\u0328', "AaEeIiUu", "ĄąĘęĮįŲų"),
    ];

    public static string Compose(string text)
    {
        foreach ((char accent, string plain, string accented) in Latin)
        {
            for (int index = 0; index < plain.Length && text.Contains(accent, StringComparison.Ordinal); index++)
            {
                text = text.Replace($"{plain[index]}{accent}", $"{accented[index]}", StringComparison.Ordinal);
            }
        }

        return text;
    }
}
