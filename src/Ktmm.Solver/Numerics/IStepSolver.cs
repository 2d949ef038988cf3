namespace Ktmm.Solver.Numerics;

/// <summary>A factorised Jacobian.</summary>
internal interface IStepSolver
{
    /// <summary>A pivot that has cancelled to this fraction of its terms is taken for zero. The test does not depend on units.</summary>
    const double Cancelled = 1e-12;

    /// <summary>A sum that is this fraction of its terms is rounding error. It is dropped, or it would pass for a real entry wherever it spread.</summary>
    const double Noise = 1e-14;

    /// <summary>For each residual, the reciprocal of how far it moves when every unknown moves by its own size.</summary>
    ReadOnlySpan<double> Weights { get; }

    /// <summary>The Newton step: minus the inverse Jacobian times the residual.</summary>
    void Solve(ReadOnlySpan<double> residual, Span<double> step);

    /// <summary>Learns from a step that was taken, if it can.</summary>
    void Update(ReadOnlySpan<double> step, ReadOnlySpan<double> residualChange);
}
