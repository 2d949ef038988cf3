using Ktmm.Solver.Execution;
using Ktmm.Solver.Numerics;

namespace Ktmm.Solver.Analysis;

/// <summary>
/// Newton's method on the instruments, with a whole solve for each residual and the multipliers for its Jacobian.
/// It ends when the targets hold, however little the instruments move, so a gap within the tolerance counts as zero.
/// </summary>
internal sealed class Targeting : NonlinearSystem
{
    private const int MostIterations = 100, MostUnknowns = 2000;
    private const double Slack = 10;
    private readonly Func<Scenario, Solution> _solve;
    private readonly Simulator _simulator;
    private readonly Scenario _scenario;
    private readonly Goal[] _goals;
    private readonly DenseStep _step;
    private readonly double _tolerance;
    private Solution _solution;
    private SolverException? _lastFailure;

    private Targeting(Simulator simulator, Func<Scenario, Solution> solve, Solution start, Goal[] goals, DenseStep step, double tolerance)
        : base(new(goals.Length, step, tolerance: 0, MostIterations)) =>
        (_simulator, _solve, _solution, _scenario, _goals, _step, _tolerance) = (simulator, solve, start, start.Scenario, goals, step, tolerance);

    public static Solution Solve(
        Simulator simulator, Databank data, Solution start, IReadOnlyList<Series> targets, IReadOnlyList<string> instruments, SolverOptions options, CancellationToken cancellationToken)
    {
        Goal[] goals = Goals(simulator, start.RequireDynamic("Targeting").Range, targets, instruments);
        Targeting search = new(simulator, scenario => simulator.Solve(data, start.Range, scenario, options, null, cancellationToken), start, goals, new(goals.Length), options.Tolerance);
        foreach ((int index, Goal goal) in goals.Index())
        {
            search.Newton.Point[index] = simulator.Model.Determines(goal.Instrument) ? 0 : start[goal.Instrument][goal.Period];
        }

        Outcome outcome = search.RunNewton(cancellationToken);
        return outcome == Outcome.Converged && search.Newton.Residual.All(gap => gap == 0) ? search._solution : throw search.Failure(outcome);
    }

    public override void Evaluate()
    {
        Scenario scenario = _scenario;
        try
        {
            foreach (IGrouping<string, (int Index, Goal Item)> moves in _goals.Index().GroupBy(pair => pair.Item.Instrument))
            {
                Series path = new(moves.Key, moves.First().Item.Period, moves.Select(pair => Newton.Point[pair.Index]));
                scenario = _simulator.Model.Determines(moves.Key) ? scenario.AddFactor(moves.Key, path) : scenario.Set(moves.Key, path);
            }

            _solution = _solve(scenario);
            foreach ((int index, Goal goal) in _goals.Index())
            {
                double gap = _solution[goal.Target][goal.Period] - goal.Value;
                Newton.Residual[index] = Math.Abs(gap) <= Slack * _tolerance * NewtonIteration.Scale(goal.Value) ? 0 : gap;
            }
        }
        catch (SolverException failure)
        {
            // The line search then tries a shorter step.
            _lastFailure = failure;
            Array.Fill(Newton.Residual, double.NaN);
        }
    }

    public override bool Differentiate()
    {
        MultiplierResult multipliers = _simulator.Multipliers(_solution, [.. _goals.Select(goal => goal.Target).Distinct()], [.. _goals.Select(goal => goal.Instrument).Distinct()]);
        int entry = 0;
        foreach (Goal row in _goals)
        {
            foreach (Goal column in _goals)
            {
                _step.Jacobian[entry++] = multipliers[row.Target, row.Period, column.Instrument, column.Period];
            }
        }

        return _step.Factor(Newton.Point, new double[_goals.Length]);
    }

    private static Goal[] Goals(Simulator simulator, PeriodRange range, IReadOnlyList<Series> targets, IReadOnlyList<string> instruments)
    {
        if (targets.Count == 0 || targets.Count != instruments.Count
            || targets.DistinctBy(target => target.Name, Names.Comparer).Count() + instruments.Distinct(Names.Comparer).Count() != 2 * targets.Count)
        {
            throw new SolverException(Invariant($"Targeting needs one instrument for each target, with no repeats, but has {targets.Count} targets and {instruments.Count} instruments."));
        }

        Goal[] goals = [.. targets.Zip(instruments).SelectMany(pair =>
        {
            (Series target, string instrument) = pair;
            simulator.For(range).Layout.RequireEndogenous(target.Name);
            simulator.For(range).Layout.RequireVariable(instrument);
            return target.AvailableRange is PeriodRange periods && range.Contains(periods)
                ? periods.Zip(target.Complete(periods, "A target cannot have gaps."), (period, value) => new Goal(target.Name, instrument, period, value))
                : throw new SolverException(new Problem($"The target for {target.Name} must have values, and only within the range solved, {range}.") { Variable = target.Name });
        })];
        return goals.Length <= MostUnknowns ? goals : throw new SolverException(Invariant($"There are {goals.Length} target values, and the limit is {MostUnknowns}."));
    }

    private SolverException Failure(Outcome outcome)
    {
        Evaluate();
        Goal worst = _goals[Worst.Of(Newton.Residual, [.. _goals.Select(goal => goal.Value)]).Index];
        string names = $"{Names.List(_goals.Select(goal => goal.Instrument).Distinct())} cannot";
        string message = outcome == Outcome.Singular
            ? $"The instruments {names} move {Names.List(_goals.Select(goal => goal.Target).Distinct())} independently in the same periods. Choose instruments with distinct, immediate effects."
            : $"The instruments {names} bring {worst.Target} to {TextTable.Number(worst.Value)} in {worst.Period}: it stops at {TextTable.Number(_solution[worst.Target][worst.Period])}. Try a nearer target.";
        return new(new Problem(message) { Variable = worst.Target, Period = worst.Period, Value = worst.Value }, _lastFailure);
    }

    private sealed record Goal(string Target, string Instrument, Period Period, double Value);
}
