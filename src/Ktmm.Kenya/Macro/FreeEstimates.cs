using Ktmm.Model;

namespace Ktmm.Kenya.Macro;

/// <summary>Sets each coefficient that was not freely estimated beside the estimate that the data would give.</summary>
internal static class FreeEstimates
{
    public static IReadOnlyList<KtmmCoefficient> Of(ModelEstimate estimate, Databank history, KtmmOptions options)
    {
        MacroModel free = new EstimationPlan(ModelAssembly.Build(options), history, options with { Reestimate = true }).Prepare();
        return [.. estimate.Equations.SelectMany(result => Of(result, Unbounded(free, result.Variable, history)))];
    }

    private static IEnumerable<KtmmCoefficient> Of(EquationEstimate result, EquationEstimate? free) =>
        result.Equation.Coefficients.Select(coefficient => new KtmmCoefficient(result.Variable, coefficient, coefficient.Basis switch
        {
            CoefficientBasis.Estimated => null,
            CoefficientBasis.OnBound => result.Regression?.Coefficients[coefficient.Name].FreeEstimate,
            _ => free?.Regression?.Coefficients.FirstOrDefault(estimate => estimate.Name == coefficient.Name)?.Estimate,
        }));

    private static EquationEstimate? Unbounded(MacroModel model, string variable, Databank history)
    {
        Equation equation = model[variable];
        equation = equation with { Coefficients = [.. equation.Coefficients.Select(coefficient => coefficient with { LowerBound = null, UpperBound = null })] };
        try
        {
            return model.With(equation).Estimate(history, new() { Equations = [variable] })[variable];
        }
        catch (KtmmException)
        {
            // A sample that is too short for all of the coefficients at once leaves them with no free estimate.
            return null;
        }
    }
}
