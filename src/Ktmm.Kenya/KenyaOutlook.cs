using Ktmm.Kenya.Macro;
using Ktmm.Model;
using Ktmm.Solver;

namespace Ktmm.Kenya;

/// <summary>KTMM, estimated on a databank and projected past its end. It is immutable, and runs policies against its baseline.</summary>
[TypeFormatterSource]
public sealed class KenyaOutlook
{
    private const int MostYears = 100;

    private static readonly string[] Headlines = ["GDPQP", "CHPP", "TBRY", "KSDRY", "DEFGDP", "DEBTGDP", "CAGDP"];

    private readonly Lazy<IReadOnlyList<KtmmCoefficient>> _coefficients;
    private readonly Databank _withBaseline;

    private KenyaOutlook(Databank given, int years, OutlookAssumptions assumptions, KtmmOptions options, CancellationToken cancellationToken)
    {
        MacroModel model = KtmmModel.Build(options);
        Databank data = KtmmModel.Complete(given, model);
        PeriodRange past = Accounts.HistoryOf(data);
        Databank history = data.Slice(past);
        (Options, Horizon) = (options, new(past.Last + 1, past.Last + years));
        Estimate = new EstimationPlan(model, history, options).Prepare().Estimate(history, cancellationToken: cancellationToken);
        Simulator = Simulator.Compile(Estimate.Model);
        _coefficients = new(() => FreeEstimates.Of(Estimate, history, options));

        Residuals residuals = new(Estimate.Model, history, past);
        Projection projection = new(data, Estimate.Model, Horizon, assumptions);
        (History, Residuals, Assumptions, Data) = (residuals.History, residuals.Shocks(), projection.Assumptions, projection.Extended());

        // Equations in levels can have more than one solution, so the search starts on trend, and each policy's at the baseline.
        Databank onTrend = projection.ContinuedPath(Simulator);
        Databank start = StartingFrom(onTrend).Overlay(Data);
        BaselineScenario = KnownValues.Impose(Simulator, Data, start, Horizon, residuals.Corrections(projection, onTrend, Horizon), cancellationToken);
        Baseline = Simulator.Solve(start, Horizon, BaselineScenario, cancellationToken: cancellationToken);
        _withBaseline = StartingFrom(Baseline.Data);
        Warnings =
        [
            .. OutlookChecks.OfData(given, data, model), .. KnownValues.Unmet(Data, Baseline), .. Baseline.Warnings,
            .. OutlookChecks.OfMultiplier(Simulator, _withBaseline, Baseline), .. OutlookChecks.OfPath(Baseline, Assumptions),
        ];
    }

    /// <summary>The version of KTMM that is used.</summary>
    public KtmmOptions Options { get; }

    /// <summary>The assumptions, with every default filled in from the data.</summary>
    public OutlookAssumptions Assumptions { get; }

    /// <summary>Every series with its provenance over history, and the exogenous ones carried over the horizon by the assumptions.</summary>
    public Databank Data { get; }

    /// <summary>The past years in which every equation has data, and which <see cref="Simulator.Track"/> can reproduce.</summary>
    public PeriodRange History { get; }

    /// <summary>The years projected, which follow the last with complete national accounts.</summary>
    public PeriodRange Horizon { get; }

    /// <summary>The estimated model, each equation's regression or the reason that it has none, and the warnings of estimation.</summary>
    public ModelEstimate Estimate { get; }

    /// <summary>Every coefficient with its basis, and its free estimate where it is not one itself.</summary>
    public IReadOnlyList<KtmmCoefficient> Coefficients => _coefficients.Value;

    /// <summary>The errors that stochastic runs draw from: the last twenty years' residuals and changes in the discrepancies, less their means.</summary>
    public Databank Residuals { get; }

    /// <summary>The compiled model.</summary>
    public Simulator Simulator { get; }

    /// <summary>The intercept corrections, and whatever holds the baseline to values that are already known.</summary>
    public Scenario BaselineScenario { get; }

    /// <summary>The projection. Its <see cref="Solution.Data"/> joins it to history.</summary>
    public Solution Baseline { get; }

    /// <summary>The solver's warnings about the baseline, such as a loop gain above 1, and any about data that could not be used or a path or multiplier that cannot be believed.</summary>
    public IReadOnlyList<Problem> Warnings { get; }

    /// <summary>Estimates KTMM and solves its baseline.</summary>
    /// <param name="data">A databank from <see cref="KenyaData"/>.</param>
    /// <param name="years">The length of the horizon, from 1 to 100.</param>
    /// <param name="assumptions">The paths of the world economy and of policy.</param>
    /// <param name="options">The form, monetary rule and so on; by default the error-correction form under inflation targeting.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="KtmmException">The data or an option cannot be used, an equation cannot be estimated, or the baseline has no solution.</exception>
    public static KenyaOutlook Create(Databank data, int years = 5, OutlookAssumptions? assumptions = null, KtmmOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        assumptions ??= new();
        assumptions.Validate();
        return years is >= 1 and <= MostYears
            ? new(data, years, assumptions, options ?? new(), cancellationToken)
            : throw new DataException(Invariant($"An outlook covers 1 to {MostYears} years, not {years}."));
    }

    /// <summary>Solves the horizon under a policy, as in <c>outlook.Run(s => s.Scale("CGQY", 1.05, outlook.Horizon))</c>.</summary>
    /// <param name="policy">Given <see cref="BaselineScenario"/>, returns it with changes added. A variable that is exogenized with no values is held at the baseline.</param>
    /// <param name="options">The solver's method and tolerance.</param>
    /// <param name="cancellationToken">Stops the solve.</param>
    /// <exception cref="SolverException">The scenario does not fit the model, or has no solution.</exception>
    public Solution Run(Func<Scenario, Scenario> policy, SolverOptions? options = null, CancellationToken cancellationToken = default) =>
        Simulator.Solve(_withBaseline, Horizon, policy(BaselineScenario), options, cancellationToken: cancellationToken);

    /// <summary>Solves the horizon many times, adding whole years of <see cref="Residuals"/> drawn at random, for fan charts. Exogenous series are not shocked.</summary>
    /// <param name="policy">As for <see cref="Run"/>; by default the baseline.</param>
    /// <param name="options">The number of replications, the seed, and the variables to keep.</param>
    /// <param name="progress">Told the share of replications done.</param>
    /// <param name="cancellationToken">Stops the run.</param>
    /// <exception cref="SolverException">The scenario does not fit the model, or has no solution without shocks.</exception>
    public StochasticSolution RunStochastic(
        Func<Scenario, Scenario>? policy = null, StochasticOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Simulator.SolveStochastic(_withBaseline, Horizon, policy?.Invoke(BaselineScenario) ?? BaselineScenario, Shocks.Bootstrap(Residuals), options, progress, cancellationToken);

    /// <summary>The headline variables over the last year of history and the horizon, and any warnings.</summary>
    public override string ToString()
    {
        bool IsAssumed(string name) => Data[name].Provenance.Kind == ProvenanceKind.Assumed;
        string[] footnote = Headlines.Any(IsAssumed) ? [$"* The history of this series, with its value for {History.Last}, rests on assumptions."] : [];
        PeriodRange years = new(History.Last, Horizon.Last);
        TextTable table = new(["", .. years.Select(year => year.ToString())]);
        foreach (string name in Headlines)
        {
            string label = $"{Data[name].Description.Replace(", as a share", "", StringComparison.Ordinal)} ({Data[name].Unit}){(IsAssumed(name) ? " *" : "")}";
            table.Add([label, .. years.Select(year => Invariant($"{Baseline.Data[name][year]:0.0}"))]);
        }

        return string.Join('\n', [$"{Estimate.Model.Title}: baseline for {Horizon}", table.ToString(), .. footnote, .. Warnings.Select(warning => warning.ToString())]);
    }

    private Databank StartingFrom(Databank path) => Data.With(Simulator.Model.Endogenous.Select(name => path[name].With(provenance: Data.TryGet(name, out Series? own) ? own.Provenance : null)));
}
