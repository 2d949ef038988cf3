namespace Ktmm.Econometrics;

/// <summary>What a step of a general-to-specific search did.</summary>
public enum ReductionAction
{
    /// <summary>It added a dummy for an outlier.</summary>
    AddDummy,

    /// <summary>It removed a regressor.</summary>
    Remove,
}

/// <summary>One step from the general model to the specific one.</summary>
public sealed class ReductionStep
{
    internal ReductionStep(ReductionAction action, CoefficientEstimate coefficient, RegressionResult regression, DiagnosticsResult diagnostics, TestResult? reductionTest) =>
        (Action, Coefficient, Regression, Diagnostics, ReductionTest) = (action, coefficient, regression, diagnostics, reductionTest);

    /// <summary>Whether a term came or went.</summary>
    public ReductionAction Action { get; }

    /// <summary>That term, as estimated in the model that has it.</summary>
    public CoefficientEstimate Coefficient { get; }

    /// <summary>The model after the step.</summary>
    public RegressionResult Regression { get; }

    /// <summary>Its diagnostics.</summary>
    public DiagnosticsResult Diagnostics { get; }

    /// <summary>The F test of every removal so far, against the general model with its outlier dummies; null where the step added a dummy.</summary>
    public TestResult? ReductionTest { get; }

    internal string Label => $"{(Action == ReductionAction.Remove ? "Remove" : "Add")} {Coefficient.Name}";

    /// <summary>The term and its p-value.</summary>
    public override string ToString() => Invariant($"{Label} (p-value {Coefficient.PValue:0.0000})");
}
