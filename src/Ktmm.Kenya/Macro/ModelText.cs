using Ktmm.Model;

namespace Ktmm.Kenya.Macro;

/// <summary>KTMM's embedded model text.</summary>
internal static class ModelText
{
    public static IReadOnlyList<string> Blocks { get; } = ["Demand", "Supply", "Prices", "Labour", "Government", "Money", "External"];

    /// <summary>The identities that all forms share.</summary>
    public static MacroModel Identities { get; } = Join(Blocks.Select(block => Read("Identities", block)));

    /// <summary>Formulas for the history of the series that no source publishes.</summary>
    public static MacroModel Inverses { get; } = Read("Identities", "Inverses");

    /// <summary>Every variable that a form or a rule may use.</summary>
    public static IReadOnlyList<Variable> Variables { get; } =
        [.. Identities.Variables, .. Enum.GetValues<MonetaryRule>().SelectMany(rule => Read("Rules", rule.ToString()).Variables)];

    public static MacroModel Read(string folder, string file) => MacroModel.Parse(EmbeddedText.Read($"Macro.Text.{folder}.{file}.ktmm"));

    public static MacroModel Join(IEnumerable<MacroModel> parts) => new MacroModel([]).Merge(parts);
}
