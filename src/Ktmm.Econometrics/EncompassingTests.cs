using Ktmm.Econometrics.Numerics;

namespace Ktmm.Econometrics;

/// <summary>Tests of the hypothesis that one equation encompasses its rival. A small p-value says that it does not.</summary>
public sealed class EncompassingTests
{
    internal EncompassingTests(RegressionResult own, RegressionResult rival, double jointSquares, int jointCoefficients)
    {
        own.RequireResiduals("Encompassing");
        (Qr ownRegressors, Qr rivalRegressors) = (Qr.Factor(own.Raw.Design.X), Qr.Factor(rival.Raw.Design.X));
        (double ownSquares, int observations, int added) = (own.ResidualSumOfSquares, own.Observations, jointCoefficients - own.FreeCoefficients);
        StandardError = own.StandardError;

        // If this equation is right, the rival's RSS should exceed its own by the part of its fitted values that the rival misses.
        double[] missed = rivalRegressors.Residuals(own.Fitted.Values.AsSpan());
        double expected = ownSquares + Vectors.SumOfSquares(missed), spread = Math.Sqrt(ownRegressors.ResidualSumOfSquares(missed));
        double coxError = observations * Math.Sqrt(ownSquares / observations) * spread / expected;
        Cox = TestResult.Normal("Cox", observations / 2.0 * Math.Log(rival.ResidualSumOfSquares / expected) / coxError, "Pesaran's form, with variances divided by n");
        Ericsson = TestResult.Normal(
            "Ericsson", (expected - rival.ResidualSumOfSquares) / (2 * StandardError * spread), "the regressors of both equations as instruments; opposite in sign to Cox");
        Sargan = TestResult.ChiSquare("Sargan", (ownSquares - jointSquares) / (StandardError * StandardError), added, "over this equation's RSS/(n - k)");
        JointF = TestResult.NestedF("Joint model", ownSquares, jointSquares, added, observations - jointCoefficients);

        double[] news = ownRegressors.Residuals(rival.Fitted.Values.AsSpan());
        double gain = Vectors.Dot(news, own.Raw.Residuals) / Vectors.Norm(news);
        J = TestResult.StudentT("J", gain / Math.Sqrt((ownSquares - (gain * gain)) / (own.DegreesOfFreedom - 1)), own.DegreesOfFreedom - 1);
    }

    /// <summary>The standard error of this equation.</summary>
    public double StandardError { get; }

    /// <summary>Cox's test: the rival's error variance against what this equation predicts for it, in logarithms.</summary>
    public TestResult Cox { get; }

    /// <summary>Ericsson's instrumental-variables counterpart of Cox's test, which compares the sums of squares themselves.</summary>
    public TestResult Ericsson { get; }

    /// <summary>Sargan's test that the rival's regressors are valid instruments for this equation.</summary>
    public TestResult Sargan { get; }

    /// <summary>Davidson and MacKinnon's test: the t ratio of the rival's fitted values, added to this equation.</summary>
    public TestResult J { get; }

    /// <summary>The F test of this equation against the one with the regressors of both.</summary>
    public TestResult JointF { get; }

    internal TestResult[] All => [Cox, Ericsson, Sargan, J, JointF];

    /// <summary>A line for each test.</summary>
    public override string ToString() => string.Join('\n', All.AsEnumerable());
}
