using Ktmm.Solver.Compilation;

namespace Ktmm.Solver.Execution;

/// <summary>
/// How far rounding alone can move a loop's residuals. A balance near zero that is the difference of sums in the trillions
/// can never meet an absolute tolerance, and this says when to stop asking.
/// </summary>
internal static class RoundingBound
{
    private const double Roundoff = 2.3e-16;

    public static void Compute(Tape tape, Loop loop, ReadOnlySpan<double> slots, Span<double> errors, Span<double> bounds)
    {
        errors[..(1 + loop.Size)].Clear();
        foreach (Run run in loop.Body)
        {
            for (int index = run.Start; index < run.End; index++)
            {
                (Instruction next, Instruction local) = (tape.Code[index], loop.LocalCode[index - loop.Start]);
                (double a, double b, double result) = (slots[next.A], slots[next.B], slots[tape.FirstComputed + index]);
                (double byA, double byB) = run.Code == OpCode.MultiplyAdd ? (b, a) : Slopes.Of(run.Operation, a, b, result);
                double own = Roundoff * (Math.Abs(result) + (run.Code == OpCode.MultiplyAdd ? Math.Abs(a * b) : 0));
                errors[1 + loop.Size + index - loop.Start] = run.Code == OpCode.Select
                    ? errors[a != 0 ? local.B : local.C]
                    : own + (Math.Abs(byA) * errors[local.A]) + (Math.Abs(byB) * errors[local.B]) + errors[local.C];
            }
        }

        for (int row = 0; row < loop.Size; row++)
        {
            double bound = errors[loop.LocalResiduals[row]];
            bounds[row] = double.IsFinite(bound) ? bound : 0;
        }
    }
}
