using System.Text.RegularExpressions;
using Ktmm.Model;

namespace Ktmm.Kenya.Catalogue;

/// <summary>A paper's symbols, each defined by an identity. A series of the same name takes the place of a definition.</summary>
internal sealed partial class Symbols(MacroModel definitions)
{
    public static Symbols None { get; } = new(new([]));

    public MacroModel Definitions => definitions;

    public static Symbols Read(string resource) => new(MacroModel.Parse(EmbeddedText.Read(resource)));

    /// <summary>The expression with every symbol that the data lack written out.</summary>
    public Expression Expand(string text, Databank data) => Expression.Parse(Substitute(text, data));

    /// <summary>The expression as a series, under the name that the paper gives it.</summary>
    public Series Evaluate(string text, Databank data, PeriodRange? range) => Expand(text, data).Evaluate(data, range).With(text);

    /// <summary>The series that a lagged term is a lag of, as <c>INFNY</c> for <c>INFNY1</c>; any other term as it is.</summary>
    public string WithoutLag(string text)
    {
        Match lag = Lagged().Match(definitions.Determines(text) ? definitions[text].Right.ToString() : text);
        return lag.Success ? lag.Groups[1].Value : text;
    }

    /// <summary>Whether the expression holds nothing but dummies for periods or seasons.</summary>
    public bool IsDummy(string text)
    {
        string formula = Substitute(text, Databank.Empty);
        return (formula.Contains("@during", StringComparison.Ordinal) || formula.Contains("@seas", StringComparison.Ordinal)) && !Name().IsMatch(formula);
    }

    private string Substitute(string text, Databank data) =>
        Name().Replace(text, name =>
            definitions.Determines(name.Value) && !data.Contains(name.Value) ? $"({Substitute(definitions[name.Value].Right.ToString(), data)})" : name.Value);

    [GeneratedRegex(@"(?<![@\w])[A-Za-z_]\w*")]
    private static partial Regex Name();

    [GeneratedRegex(@"^(\w+)\(-\d+\)$")]
    private static partial Regex Lagged();
}
