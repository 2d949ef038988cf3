using Ktmm.Model;

namespace Ktmm.Kenya.Macro;

/// <summary>Settles, for the data at hand, the sample of each of KTMM's equations and which coefficients can be estimated.</summary>
internal sealed class EstimationPlan(MacroModel model, Databank data, KtmmOptions options)
{
    private const string Intercept = "c0";
    private const int YearsForIntercept = 10;
    private const int FirstYear = 1975;
    private const double Collinear = 1e-7;

    /// <summary>The model, ready for <see cref="MacroModel.Estimate"/>. The user's own equations stay as they are written.</summary>
    public MacroModel Prepare() => model.With(model.Equations.Where(equation => equation.Kind == EquationKind.Behavioural && !IsTheUsers(equation)).Select(Prepare));

    private static bool IsFree(Coefficient coefficient) => coefficient.Basis is not (CoefficientBasis.Published or CoefficientBasis.Calibrated);

    private static Coefficient Held(Coefficient coefficient) =>
        IsFree(coefficient) && coefficient.Value is not null ? coefficient with { Basis = CoefficientBasis.Calibrated } : coefficient;

    private static double Length(double[] vector) => Math.Sqrt(vector.Sum(value => value * value));

    /// <summary>Adds a column to an orthonormal basis, unless the basis already spans it.</summary>
    private static bool TryExtend(List<double[]> basis, double[] column)
    {
        double before = Length(column);
        foreach (double[] direction in basis)
        {
            double along = column.Zip(direction, (left, right) => left * right).Sum();
            column = [.. column.Zip(direction, (left, right) => left - (along * right))];
        }

        double after = Length(column);
        if (after > Collinear * Math.Max(before, 1))
        {
            basis.Add([.. column.Select(value => value / after)]);
            return true;
        }

        return false;
    }

    /// <summary>An equation that is borrowed from another form is prepared like the form's own.</summary>
    private bool IsTheUsers(Equation equation) =>
        options.Equations.Any(own => Names.Same(own.Variable, equation.Variable)) && !ModelAssembly.IsBuiltIn(equation);

    private Equation Prepare(Equation equation)
    {
        Series residuals = Formulas.Residuals(data, model, equation, data.Range!.Value)!;
        PeriodRange sample = SampleOf(equation, residuals);
        bool assumed = Formulas.NamesIn(equation.Left).Append(equation.Variable).Any(name => data[name].Provenance.Kind == ProvenanceKind.Assumed);
        equation = assumed ? equation with { Coefficients = [.. equation.Coefficients.Select(Held)] }
            : WithEstimableTerms(options.Reestimate ? WithParametersAsCoefficients(equation) : equation, sample);
        if (equation.Coefficients.Any(coefficient => IsFree(coefficient) && coefficient.Name != Intercept) || (options.Reestimate && !assumed))
        {
            return equation with { Sample = sample };
        }

        // With every slope stated, the intercept only puts the equation at the level and in the units of these data.
        double mean = Years.Last(sample, YearsForIntercept).Average(year => residuals[year]);
        Coefficient Centred(Coefficient coefficient) => IsFree(coefficient) ? coefficient with { Value = (coefficient.Value ?? 0) + mean, Basis = CoefficientBasis.Calibrated } : coefficient;
        return equation with { Coefficients = [.. equation.Coefficients.Select(Centred)], Restrictions = [] };
    }

    private PeriodRange SampleOf(Equation equation, Series residuals)
    {
        PeriodRange history = Accounts.HistoryOf(data);
        PeriodRange wanted = options.Sample ?? (history.Last.Year - FirstYear > YearsForIntercept ? new(Period.Annual(FirstYear), history.Last) : history);
        return (wanted.Frequency == Frequency.Annual && wanted.Overlap(history) is PeriodRange within ? Years.LastCommonRun(within, [residuals]) : null)
            ?? throw new DataException(new Problem($"The equation for {equation.Variable} has no data in the sample {wanted}. History covers {history}.") { Equation = equation.Variable });
    }

    /// <summary>Holds the coefficient of any term that adds nothing over the sample, such as a dummy for a year outside it.</summary>
    private Equation WithEstimableTerms(Equation equation, PeriodRange sample)
    {
        Databank inputs = Formulas.WithConstants(data, model, equation);
        List<double[]> basis = [];
        Coefficient Settle(Coefficient coefficient) =>
            !IsFree(coefficient) && !options.Reestimate ? coefficient
            : TryExtend(basis, [.. equation.Right.Derivative(coefficient.Name).Evaluate(inputs, sample).Values]) ? coefficient with { Basis = CoefficientBasis.Unestimated }
            : Held(coefficient);
        return equation with { Coefficients = [.. equation.Coefficients.Select(Settle)] };
    }

    /// <summary>Gives the equation its own copy of as many parameters as it can estimate while staying linear.</summary>
    private Equation WithParametersAsCoefficients(Equation equation)
    {
        List<Coefficient> coefficients = [.. equation.Coefficients];
        foreach (Parameter parameter in model.Parameters.IntersectBy(Formulas.NamesIn(equation.Right), parameter => parameter.Name))
        {
            IReadOnlyList<string> cofactors = Formulas.NamesIn(equation.Right.Derivative(parameter.Name));
            if (!cofactors.Contains(parameter.Name) && !coefficients.Exists(coefficient => cofactors.Contains(coefficient.Name)))
            {
                coefficients.Add(new(parameter.Name) { Value = parameter.Value, Basis = CoefficientBasis.Calibrated });
            }
        }

        return equation with { Coefficients = coefficients };
    }
}
