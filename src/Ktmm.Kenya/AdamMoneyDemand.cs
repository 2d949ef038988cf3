using Ktmm.Kenya.Catalogue;
using Ktmm.Model;

namespace Ktmm.Kenya;

/// <summary>The quarterly models of the demand for currency in Kenya that Adam (1992) prints.</summary>
public static class AdamMoneyDemand
{
    private static readonly Symbols Symbols = Symbols.Read("Adam.symbols.ktmm");

    /// <summary>Equations 2.9 to 2.14, each with its number as its key.</summary>
    public static IReadOnlyList<PublishedEquation> Equations { get; } = EntryReader.Read(["Adam.equations.json"], Symbols);

    /// <summary>The equation with a number from <c>2.9</c> to <c>2.14</c>.</summary>
    /// <exception cref="ModelException">There is none.</exception>
    public static PublishedEquation Get(string key) => EntryReader.Find(Equations, key);

    /// <summary>
    /// A model to simulate: one equation for real currency, <c>mp</c>, and its departure from the long run of equation 2.9, <c>ecm</c>.
    /// The default is Adam's final equation.
    /// </summary>
    /// <exception cref="ModelException">There is no equation with that number.</exception>
    public static MacroModel Model(string key = "2.13")
    {
        MacroModel text = Symbols.Definitions;
        PublishedEquation published = Get(key);
        MacroModel model = new([published.ToEquation(), text["ecm"]]);
        string[] used = [.. model.Endogenous, .. model.Exogenous, .. published.Instruments];
        return new(model.Equations, text.Variables.Where(variable => used.Contains(variable.Name))) { Title = text.Title };
    }
}
