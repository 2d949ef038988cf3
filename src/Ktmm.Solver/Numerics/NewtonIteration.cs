using System.Runtime.CompilerServices;

namespace Ktmm.Solver.Numerics;

/// <summary>What an iteration needs next, or how it ended.</summary>
internal enum Outcome
{
    Evaluate,
    Differentiate,
    Converged,

    /// <summary>The residual does not exist at the starting point.</summary>
    Undefined,
    Singular,

    /// <summary>No step, however short, reduces the residual.</summary>
    Stalled,
    Diverged,
    OutOfIterations,
}

/// <summary>
/// Newton's method with a line search, reusing a Jacobian while it makes good progress. It computes no residual itself
/// but says what it needs next, so one solve and eight replications in step can drive the same logic.
/// </summary>
internal sealed class NewtonIteration(int size, IStepSolver solver, double tolerance, int mostIterations)
{
    private const double GoodProgress = 0.3, ShortestStep = 1e-10, RoundingLevel = 4e-15, SmallShare = 1e-3, ResidualSlack = 100;
    private readonly double[] _accepted = new double[size], _acceptedResidual = new double[size], _step = new double[size], _start = new double[size];
    private double _merit, _fraction;
    private Visit _visit;
    private bool _freshJacobian, _closeEnough, _doubtful, _settled;

    /// <summary>Why the residual was asked for.</summary>
    private enum Visit
    {
        Start,
        Trial,
        Zero,
        Solution,
    }

    /// <summary>Where the residual is wanted. After convergence, the solution, at which it was last evaluated.</summary>
    public double[] Point { get; } = new double[size];

    public double[] Residual { get; } = new double[size];

    /// <summary>The full step last proposed.</summary>
    public ReadOnlySpan<double> Step => _step;

    public int Iterations { get; private set; }

    /// <summary>What a change in a value is measured against.</summary>
    public static double Scale(double value) => Math.Abs(value) > 1 ? Math.Abs(value) : 1;

    /// <summary>As <see cref="Scale"/>, but a variable that is tiny from start to finish is held to its own size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double StrictScale(double value, double start)
    {
        double size = Math.Abs(value), floor = 1000 * (size > Math.Abs(start) ? size : Math.Abs(start));
        return size > 1 ? size : floor < 1 ? floor : 1;
    }

    /// <summary>Whether an error of this size leaves a value indistinguishable from zero.</summary>
    public static bool Vanishes(double value, double error) => Math.Abs(error) > SmallShare * Math.Abs(value);

    /// <summary>Starts from <see cref="Point"/>.</summary>
    [MethodImpl(Hot.Path)]
    public Outcome Start()
    {
        Iterations = 0;
        Point.CopyTo(_start, 0);
        return Resume();
    }

    /// <summary>Goes on from <see cref="Point"/>, which the caller may have moved, with a new Jacobian.</summary>
    public Outcome Resume()
    {
        _visit = Visit.Start;
        return Outcome.Evaluate;
    }

    /// <summary>Call when <see cref="Residual"/> holds the residual at <see cref="Point"/>.</summary>
    [MethodImpl(Hot.Path)]
    public Outcome Evaluated()
    {
        switch (_visit)
        {
            case Visit.Start:
                Accept();
                return Array.TrueForAll(Residual, double.IsFinite) ? Outcome.Differentiate : Outcome.Undefined;
            case Visit.Zero:
                return BackFromZero();
            case Visit.Solution:
                return Outcome.Converged;
        }

        double merit = Merit();
        if (merit < (_doubtful ? 1 : 1 - (1e-4 * _fraction)) * _merit)
        {
            return Advance(merit);
        }

        _closeEnough &= !(_doubtful && double.IsNaN(merit));
        if (_closeEnough && merit <= Math.Max(tolerance, RoundingLevel) * size)
        {
            return Outcome.Converged;
        }

        _fraction /= 2;
        if (_freshJacobian && _fraction >= ShortestStep)
        {
            return Try();
        }

        _accepted.CopyTo(Point, 0);
        return _freshJacobian ? Outcome.Stalled : Resume();
    }

    /// <summary>Call when the step solver holds the Jacobian at <see cref="Point"/>.</summary>
    [MethodImpl(Hot.Path)]
    public Outcome Differentiated()
    {
        (_freshJacobian, _merit) = (true, Merit());
        return Propose();
    }

    [MethodImpl(Hot.Path)]
    private Outcome Advance(double merit)
    {
        if (_fraction < 1 || merit > GoodProgress * _merit)
        {
            Accept();
            return Outcome.Differentiate;
        }

        for (int index = 0; index < size; index++)
        {
            _acceptedResidual[index] = Residual[index] - _acceptedResidual[index];
        }

        solver.Update(_step, _acceptedResidual);
        Accept();
        (_freshJacobian, _merit) = (false, merit);
        return Propose();
    }

    [MethodImpl(Hot.Path)]
    private void Accept()
    {
        _visit = Visit.Trial;
        for (int index = 0; index < size; index++)
        {
            (_accepted[index], _acceptedResidual[index]) = (Point[index], Residual[index]);
        }
    }

    [MethodImpl(Hot.Path)]
    private Outcome Propose()
    {
        solver.Solve(Residual, _step);
        ReadOnlySpan<double> weights = solver.Weights;
        bool strict = true, loose = true, rounding = true, vanishing = false, unmet = false;
        for (int index = 0; index < size; index++)
        {
            double change = Math.Abs(_step[index]), residual = Math.Abs(Residual[index]) * weights[index];
            strict &= change <= tolerance * StrictScale(Point[index], _start[index]) && residual <= tolerance;
            loose &= change <= tolerance * Scale(Point[index]);
            rounding &= residual <= RoundingLevel;
            vanishing |= Vanishes(Point[index], change + residual);
            unmet |= Math.Abs(Residual[index]) > ResidualSlack * tolerance;
        }

        // Within the tolerance but for tiny variables, or at the limit of arithmetic: go on only while it helps.
        (_closeEnough, _fraction) = (loose || rounding, 1);

        // Near zero a root or a logarithm is so steep that a step is tiny however far the equation is from holding. Only trying it can tell.
        _doubtful = _closeEnough && vanishing && unmet;
        _settled = strict && !_doubtful;
        return _closeEnough && vanishing ? VisitZero() : _settled ? Outcome.Converged : Iterate();
    }

    /// <summary>Inverting 1/c or log(c) gives a false root at zero. So a point that is all but zero stands only if the model has a value at zero itself.</summary>
    private Outcome VisitZero()
    {
        for (int index = 0; index < size; index++)
        {
            Point[index] = Vanishes(Point[index], Math.Abs(_step[index]) + (Math.Abs(Residual[index]) * solver.Weights[index])) ? 0 : Point[index];
        }

        _visit = Visit.Zero;
        return Outcome.Evaluate;
    }

    private Outcome BackFromZero()
    {
        _accepted.CopyTo(Point, 0);
        _closeEnough = Array.TrueForAll(Residual, double.IsFinite);
        _doubtful |= !_closeEnough;
        _visit = _settled && _closeEnough ? Visit.Solution : Visit.Trial;
        return _visit == Visit.Solution ? Outcome.Evaluate : Iterate();
    }

    [MethodImpl(Hot.Path)]
    private Outcome Iterate() => Iterations++ < mostIterations ? Try() : Outcome.OutOfIterations;

    [MethodImpl(Hot.Path)]
    private Outcome Try()
    {
        for (int index = 0; index < size; index++)
        {
            Point[index] = _accepted[index] + (_fraction * _step[index]);
        }

        return Outcome.Evaluate;
    }

    [MethodImpl(Hot.Path)]
    private double Merit()
    {
        ReadOnlySpan<double> weights = solver.Weights;
        double sum = 0;
        for (int index = 0; index < size; index++)
        {
            sum += Math.Abs(Residual[index]) * weights[index];
        }

        return sum;
    }
}
