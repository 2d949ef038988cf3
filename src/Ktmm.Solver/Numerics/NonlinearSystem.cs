using System.Runtime.CompilerServices;

namespace Ktmm.Solver.Numerics;

/// <summary>Equations that one <see cref="NewtonIteration"/> solves, with the ways out of a stall or a singular point.</summary>
internal abstract class NonlinearSystem(NewtonIteration newton)
{
    private const int MostRescues = 3;

    public NewtonIteration Newton => newton;

    public int Iterations { get; protected set; }

    public int Jacobians { get; protected set; }

    public void ResetCounts() => (Iterations, Jacobians) = (0, 0);

    /// <summary>Solves from the iteration's point, and leaves the answer there.</summary>
    [MethodImpl(Hot.Path)]
    public Outcome RunNewton(CancellationToken cancellationToken)
    {
        int rescues = 0;
        Outcome outcome = newton.Start();
        while (true)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int before = newton.Iterations;
            if (outcome == Outcome.Evaluate)
            {
                Evaluate();
                outcome = newton.Evaluated();
            }
            else if (outcome == Outcome.Differentiate)
            {
                Jacobians++;
                outcome = Differentiate() ? newton.Differentiated() : Outcome.Singular;
            }
            else if (outcome is Outcome.Singular or Outcome.Stalled && rescues++ < MostRescues && Rescue(outcome, rescues))
            {
                outcome = newton.Resume();
            }
            else
            {
                return outcome;
            }

            if (newton.Iterations > before)
            {
                Iterations++;
                Report(newton.Iterations, newton.Step);
            }
        }
    }

    /// <summary>Fills the iteration's residual at its point.</summary>
    public abstract void Evaluate();

    /// <summary>Factorises the Jacobian at the point last evaluated, and says whether it could.</summary>
    public abstract bool Differentiate();

    /// <summary>Sets residuals that are within rounding error to count as zero, and says whether that changed any.</summary>
    protected virtual bool ForgiveRounding() => false;

    protected virtual void Report(int iteration, ReadOnlySpan<double> step)
    {
    }

    /// <summary>A singular point may be an isolated one, and a stall a jump in the equations: both end a little further on.</summary>
    private bool Rescue(Outcome outcome, int attempt)
    {
        if (outcome == Outcome.Stalled && ForgiveRounding())
        {
            return true;
        }

        double[] point = newton.Point;
        Span<double> saved = point.Length <= 64 ? stackalloc double[point.Length] : new double[point.Length];
        point.CopyTo(saved);
        for (int index = 0; index < point.Length; index++)
        {
            point[index] += outcome == Outcome.Stalled ? newton.Step[index] : 0.01 * attempt * (1 + (index % 7 / 7.0)) * NewtonIteration.Scale(point[index]);
        }

        Evaluate();
        bool defined = Array.TrueForAll(newton.Residual, double.IsFinite);
        if (!defined)
        {
            saved.CopyTo(point);
        }

        return defined;
    }
}
