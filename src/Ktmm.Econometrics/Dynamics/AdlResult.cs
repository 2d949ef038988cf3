using Ktmm.Econometrics.Cointegration;
using Ktmm.Econometrics.Dynamics;
using Ktmm.Econometrics.Numerics;
using Ktmm.Econometrics.Regression;

namespace Ktmm.Econometrics;

/// <summary>An autoregressive distributed-lag model, A(L) y = c + B(L) x + e, with its long run and its error-correction form.</summary>
[TypeFormatterSource]
public sealed class AdlResult
{
    private readonly LagPolynomial[] _polynomials;
    private readonly Series[] _unlagged;

    // The columns of the regression that hold each series' lags, with the dependent series first.
    private readonly int[][] _columns;

    internal AdlResult(RegressionResult regression, LagPolynomial[] polynomials, Series[] unlagged)
    {
        (Regression, _polynomials, _unlagged) = (regression, polynomials, unlagged);
        int first = Design.HasConstant ? 1 : 0;
        _columns = [.. polynomials.Select((item, index) => Enumerable.Range(first + polynomials.Take(index).Sum(earlier => earlier.Lags.Length), item.Lags.Length).ToArray())];
        Adjustment = Combination("adjustment", Sum(_columns[0]) - 1, column => _columns[0].Contains(column) ? 1 : 0);
        if (Adjustment.Estimate == 0)
        {
            throw new EstimationException(new Problem($"The lags of {Name} sum to exactly 1, so it has no long run. Model its change instead.") { Variable = Name });
        }

        LongRun = new([
            .. Enumerable.Range(0, first).Select(column => Multiplier(Design.ConstantName, [column])),
            .. polynomials.Zip(_columns).Skip(1).Select(item => Multiplier(item.First.Series.Name, item.Second)),
            .. unlagged.Select((series, index) => Multiplier(series.Name, [Design.X.Columns - unlagged.Length + index]))]);
        Warnings = [.. regression.Warnings, .. Doubts().Select(message => Problem.Warning(message) with { Variable = Name })];
    }

    /// <summary>The model in levels: the constant, the dependent series' lags, each regressor with its lags, then the unlagged terms.</summary>
    public RegressionResult Regression { get; }

    /// <summary>The static solution, B(1)/A(1), for the constant, each regressor and each unlagged term, with standard errors by the delta method.</summary>
    public CoefficientList LongRun { get; }

    /// <summary>-A(1), the coefficient of the lagged error-correction term. Where the series are integrated, its t ratio does not follow Student's distribution.</summary>
    public CoefficientEstimate Adjustment { get; }

    /// <summary>For lag 1, lag 2 and so on, the F test that no series matters at that lag.</summary>
    public IReadOnlyList<TestResult> LagTests => field ??=
    [
        .. Enumerable.Range(1, _polynomials.Max(item => item.Longest)).Select(lag => Exclusion(
            Invariant($"Lag {lag}"), _polynomials.Zip(_columns).Where(item => item.First.Longest >= lag).Select(item => item.Second[lag - item.First.Lags[0]]))),
    ];

    /// <summary>For the dependent series and then each regressor, the F test that it matters at no lag.</summary>
    public IReadOnlyList<TestResult> VariableTests => field ??= [.. _polynomials.Zip(_columns, (item, columns) => Exclusion(item.Series.Name, columns))];

    /// <summary>The same model with the same residuals, as the change in the dependent series on changes, then lagged levels, then the unlagged terms.</summary>
    public RegressionResult ErrorCorrectionForm => field ??= Ols.Fit(
        Design.Dependent.Diff(),
        [.. _polynomials.SelectMany(item => item.Changes()), .. _polynomials.Select(item => item.Level()), .. _unlagged],
        new() { Sample = Regression.Sample, Constant = Design.HasConstant });

    /// <summary>The dependent series less its long-run solution, named as a model expression. Lag it for an error-correction model.</summary>
    public Series ErrorCorrectionTerm => field ??= LongRunRelation.Departure(
        Design.Dependent, Design.HasConstant, [.. _polynomials.Skip(1).Select(item => item.Series), .. _unlagged], LongRun.Select(item => item.Estimate));

    /// <summary>Reasons to doubt the result, such as dynamics that never reach the long run.</summary>
    public IReadOnlyList<Problem> Warnings { get; }

    private Design Design => Regression.Raw.Design;

    private string Name => Design.Dependent.Name;

    /// <summary>The regression, its long-run solution, and the tests on each lag and each series.</summary>
    public override string ToString() => string.Join('\n', [
        Regression.ToString(),
        "",
        $"Long-run solution, with {Adjustment}",
        LongRun.ToString(),
        "",
        "Tests of exclusion",
        .. LagTests.Concat(VariableTests).Select(test => test.ToString()),
        .. Warnings.Except(Regression.Warnings).Select(warning => warning.ToString())]);

    private double Sum(int[] columns) => columns.Sum(column => Regression.Raw.Estimates[column]);

    private CoefficientEstimate Multiplier(string name, int[] columns)
    {
        double speed = -Adjustment.Estimate, value = Sum(columns) / speed;
        return Combination(name, value, column => columns.Contains(column) ? 1 / speed : _columns[0].Contains(column) ? value / speed : 0);
    }

    private CoefficientEstimate Combination(string name, double value, Func<int, double> derivative)
    {
        // Through the root, because summing the covariances of trending lags cancels most of their digits.
        double[] gradient = [.. Enumerable.Range(0, Design.X.Columns).Select(derivative)];
        return new(name, value, Vectors.Norm(Regression.Raw.CovarianceRoot.Times(gradient)), Regression.DegreesOfFreedom);
    }

    private TestResult Exclusion(string name, IEnumerable<int> columns)
    {
        int[] kept = [.. Enumerable.Range(0, Design.X.Columns).Except(columns)];
        double restricted = Qr.FactorInPlace(Design.X.SelectColumns(kept)).ResidualSumOfSquares(Design.Y);
        return TestResult.NestedF(name, restricted, Regression.ResidualSumOfSquares, Design.X.Columns - kept.Length, Regression.DegreesOfFreedom);
    }

    private IEnumerable<string> Doubts()
    {
        if (!Autoregression.IsStationary([.. _columns[0].Select(column => Regression.Raw.Estimates[column])]))
        {
            yield return $"The dynamics of {Name} are unstable, so it never settles at the long-run solution.";
        }
        else if (Adjustment.Statistic > -2)
        {
            yield return $"The adjustment of {Name} is within two standard errors of zero, so the long-run solution is poorly determined.";
        }
    }
}
