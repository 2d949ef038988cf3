using Ktmm.Econometrics.Numerics;
using Ktmm.Econometrics.Regression;

namespace Ktmm.Econometrics.Constraints;

/// <summary>Least squares under any restrictions and bounds. Bounds that bind are imposed as further restrictions.</summary>
internal sealed class ConstrainedSolution
{
    private readonly Substitution? _substitution;
    private readonly LeastSquares _reduced;

    private ConstrainedSolution(Matrix x, double[] y, IReadOnlyList<string> names, IReadOnlyList<Restriction> restrictions, PeriodRange sample, Matrix? workspace = null)
    {
        if (restrictions.Count == 0)
        {
            _reduced = new(x, y, Qr.Factor(x, workspace).RequireFullRank(names, sample));
            Coefficients = _reduced.Coefficients;
            return;
        }

        _substitution = new(restrictions, x.ColumnNorms());
        _reduced = LeastSquares.Fit(Reduce(x), Vectors.Subtract(y, x.Times(_substitution.Origin)), FreeNames(_substitution, names), sample);
        Coefficients = _substitution.Expand(_reduced.Coefficients);
    }

    public double[] Coefficients { get; }

    public double[] Residuals => _reduced.Residuals;

    public double SumOfSquares => _reduced.SumOfSquares;

    /// <summary>The factors of the regressors of the free coefficients.</summary>
    public Qr Qr => _reduced.Qr;

    /// <summary>The bounds that bind.</summary>
    public IReadOnlyList<Limit> Binding { get; private init; } = [];

    /// <summary>Solves. A workspace the size of x saves allocating the factors, and the solution is valid only while it is left alone.</summary>
    public static ConstrainedSolution Solve(Matrix x, double[] y, ConstraintSet constraints, PeriodRange sample, Matrix? workspace = null)
    {
        ConstrainedSolution solution = new(x, y, constraints.Names, constraints.Restrictions, sample, workspace);
        if (constraints.Limits.Count > 0 && ActiveSet.Find(constraints, solution.Coefficients, solution.UnitRoot()) is { Count: > 0 } binding)
        {
            solution = new(x, y, constraints.Names, constraints.Holding(binding), sample) { Binding = binding };
        }

        constraints.Clamp(solution.Coefficients);
        return solution;
    }

    /// <summary>Turns a column for each coefficient into a column for each free one.</summary>
    public Matrix Reduce(Matrix columns) => _substitution is null ? columns : columns.Combine(_substitution.Map);

    /// <summary>C, where C'C is the covariance of all the coefficients for errors of unit variance.</summary>
    public Matrix UnitRoot() => (_substitution is null ? Qr.InverseR() : _substitution.Map.Times(Qr.InverseR())).Transpose();

    /// <summary>The estimate of an equation whose last step was this solution.</summary>
    /// <param name="method">The estimator.</param>
    /// <param name="design">The equation's data.</param>
    /// <param name="options">The choice of covariance.</param>
    /// <param name="residuals">The equation's own residuals, which are not this solution's if it used instruments.</param>
    /// <param name="derivatives">The derivatives of the fitted values, a column for each coefficient; by default the design's columns.</param>
    public RawFit ToFit(EstimationMethod method, Design design, RegressionOptions options, double[] residuals, Matrix? derivatives = null)
    {
        CovarianceEstimate covariance = new(this, residuals, design.Sample, options);
        return new()
        {
            Method = method,
            Design = design,
            Options = options,
            Names = design.Names,
            Estimates = Coefficients,
            CovarianceRoot = covariance.Root,
            Residuals = residuals,
            Directions = _substitution is null ? derivatives : Reduce(derivatives ?? design.X),
            Condition = Qr.Condition,
            OnBound = [.. Binding.Select(limit => limit.Coefficient)],
            Notes = covariance.Notes,
            Warnings = covariance.Warnings,
        };
    }

    private static string[] FreeNames(Substitution substitution, IReadOnlyList<string> names) =>
    [
        .. substitution.Free.Select((index, column) =>
            names.Where((_, other) => other != index && substitution.Map[other, column] != 0).ToArray() is { Length: > 0 } tied
                ? $"{names[index]} (combined with {Names.List(tied)} by the restrictions)"
                : names[index]),
    ];
}
