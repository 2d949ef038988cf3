namespace Ktmm.Econometrics;

/// <summary>A coefficient as estimated on the sample up to each period. It is missing until the data identify it.</summary>
[TypeFormatterSource]
public sealed class RecursiveCoefficient
{
    internal RecursiveCoefficient(Series estimate, Series standardError) => (Estimate, StandardError) = (estimate, standardError);

    /// <summary>The name of the regressor.</summary>
    public string Name => Estimate.Name;

    /// <summary>The estimates.</summary>
    public Series Estimate { get; }

    /// <summary>Their standard errors.</summary>
    public Series StandardError { get; }

    /// <summary>The estimate less two standard errors.</summary>
    public Series Lower => field ??= (Estimate - (2 * StandardError)).With("lower");

    /// <summary>The estimate plus two standard errors.</summary>
    public Series Upper => field ??= (Estimate + (2 * StandardError)).With("upper");

    /// <summary>A table of the estimates and their band.</summary>
    public override string ToString() => TextTable.OfSeries([Estimate, StandardError, Lower, Upper], Estimate.Range);
}
