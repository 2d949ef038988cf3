using Ktmm.Kenya.FiveSector;
using Ktmm.Model;

namespace Ktmm.Kenya;

/// <summary>The five-sector model that Hodd (1974) designed and did not estimate.</summary>
public static class Hodd
{
    /// <summary>The input-output tables for 1967, which are the paper's only numbers.</summary>
    public static InputOutputTable InputOutput { get; } = new(EmbeddedText.Rows("FiveSector.input-output.csv"));

    /// <summary>The model with no coefficient values, ready to estimate.</summary>
    /// <param name="rivals">Specifications to use in place of the paper's first choices.</param>
    /// <exception cref="ModelException">Two rivals replace the same equations.</exception>
    public static MacroModel Model(params IEnumerable<HoddRival> rivals)
    {
        MacroModel model = IllustrativeModel(rivals);
        return model.With(model.Equations.Select(equation => equation with
        {
            Coefficients = [.. equation.Coefficients.Select(coefficient => new Coefficient(coefficient.Name))],
            ErrorDeviation = null,
        }));
    }

    /// <summary>The model with invented coefficients, marked as calibrated. They show how it works, and say nothing about Kenya.</summary>
    /// <inheritdoc cref="Model" path="/param"/>
    /// <inheritdoc cref="Model" path="/exception"/>
    public static MacroModel IllustrativeModel(params IEnumerable<HoddRival> rivals) => HoddText.Assemble(rivals);

    /// <summary>Simulates a model over 1945-72 from invented inputs and random errors. Every series is marked as synthetic.</summary>
    /// <param name="model">A model from <see cref="IllustrativeModel"/>, perhaps with other coefficients.</param>
    /// <param name="options">The seed, and the size of the errors.</param>
    /// <exception cref="KtmmException">The model has a coefficient with no value or an input that is not Hodd's, or cannot be solved.</exception>
    public static Databank SyntheticData(MacroModel model, SyntheticOptions? options = null) => SyntheticEconomy.Simulate(model, options ?? new());
}
