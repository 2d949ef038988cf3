namespace Ktmm.Solver;

/// <summary>The strength of the feedback in a simultaneous block, at a solution.</summary>
public sealed class LoopGain
{
    internal LoopGain(SolutionBlock block, Period period, double gain, double reinforcingGain) =>
        (Block, Period, Gain, ReinforcingGain) = (block, period, gain, Math.Max(0, reinforcingGain));

    /// <summary>The block.</summary>
    public SolutionBlock Block { get; }

    /// <summary>The period in which it was measured.</summary>
    public Period Period { get; }

    /// <summary>
    /// The factor by which one pass through the block scales a change in its feedback variables: the modulus of the largest eigenvalue.
    /// For c = 0.8y and y = c + g it is 0.8. Above 1, each round of feedback is larger than the last.
    /// </summary>
    public double Gain { get; }

    /// <summary>The same for changes that come back in their own direction: the largest real part, or 0. Above 1, multipliers can have the wrong sign.</summary>
    public double ReinforcingGain { get; }

    /// <summary>The gain and its loop, in one line.</summary>
    public override string ToString() => Invariant($"Gain {Gain:G4} (reinforcing {ReinforcingGain:G4}) in {Period}, through {Names.List(Block.Feedback)}");
}
