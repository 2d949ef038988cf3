using Ktmm.Econometrics;

namespace Ktmm.Kenya.Catalogue;

/// <summary>The series of a <see cref="Specification"/> on some data, ready to regress.</summary>
internal sealed class SpecifiedData
{
    private readonly Specification _specification;
    private readonly Series[] _instruments;

    public SpecifiedData(Specification specification, Databank data, PeriodRange? sample)
    {
        _specification = specification;
        specification.RequireSeries(data, [specification.Left, .. specification.Regressors, .. specification.Instruments]);
        Series[] Evaluate(IEnumerable<string> texts) =>
            [.. texts.Where(text => text != Specification.One).Select(text => specification.Symbols.Evaluate(text, data, sample))];

        Variables = Evaluate(specification.Variables);
        if (Dependent.Provenance.Kind == ProvenanceKind.Assumed)
        {
            string message = $"{specification.Name} cannot be estimated, because {Dependent.Name} is assumed and not observed. Supply observed series for {specification.Symbols.Expand(specification.Left, data)}.";
            throw new EstimationException(new Problem(message) { Equation = specification.Name, Variable = Dependent.Name });
        }

        _instruments = Evaluate(specification.Instruments);
        Sample = sample ?? CommonRange([.. Variables, .. _instruments]);

        // The papers' dummies date from their own samples, so on later data some never act.
        Series[] terms = Evaluate(specification.Regressors);
        Series[] idle = [.. terms.Where(term => specification.Symbols.IsDummy(term.Name) && Sample.All(period => term[period] == 0))];
        Regressors = [.. terms.Except(idle)];
        Warnings =
        [
            .. idle.Select(dummy => Warning($"The dummy {dummy.Name} is zero throughout {Sample}, and is left out.", dummy)),
            .. Variables.Where(series => series.Provenance.Kind >= ProvenanceKind.Assumed)
                .Select(series => Warning($"{series.Name} rests on {(series.Provenance.Kind == ProvenanceKind.Assumed ? "assumed" : "synthetic")} data, so its estimate is no evidence about the economy.", series)),
        ];
    }

    public Series Dependent => Variables[0];

    /// <inheritdoc cref="Specification.Variables"/>
    public IReadOnlyList<Series> Variables { get; }

    public IReadOnlyList<Series> Regressors { get; }

    public PeriodRange Sample { get; }

    public IReadOnlyList<Problem> Warnings { get; }

    public RegressionResult Fit(bool constrained)
    {
        RegressionOptions options = new()
        {
            Sample = Sample,
            Constant = _specification.HasConstant,
            Restrictions = constrained ? [$"{string.Join(" + ", _specification.SumToOne)} = 1"] : [],
        };
        return _instruments.Length == 0 ? Ols.Fit(Dependent, Regressors, options) : TwoStageLeastSquares.Fit(Dependent, Regressors, _instruments, options);
    }

    private Problem Warning(string message, Series series) => new(message) { Severity = Severity.Warning, Equation = _specification.Name, Variable = series.Name };

    private PeriodRange CommonRange(IReadOnlyList<Series> all)
    {
        PeriodRange common = all[0].Range;
        foreach (Series series in all)
        {
            common = series.AvailableRange?.Overlap(common)
                ?? throw new EstimationException(new Problem($"{_specification.Name} cannot be estimated, because {series.Name} has no value in {common}.")
                {
                    Equation = _specification.Name,
                    Variable = series.Name,
                });
        }

        return common;
    }
}
