using Ktmm.Model;

namespace Ktmm.Kenya;

/// <summary>One coefficient of an outlook's model, beside what the data alone would make it.</summary>
public sealed class KtmmCoefficient
{
    internal KtmmCoefficient(string equation, Coefficient coefficient, double? freeEstimate) =>
        (Equation, Name, Value, Basis, FreeEstimate) = (equation, coefficient.Name, coefficient.Value!.Value, coefficient.Basis, freeEstimate);

    /// <summary>The variable whose equation it belongs to.</summary>
    public string Equation { get; }

    /// <summary>Its name in that equation.</summary>
    public string Name { get; }

    /// <summary>The value that the model uses.</summary>
    public double Value { get; }

    /// <summary>Whether that value is estimated, on a bound, published or calibrated.</summary>
    public CoefficientBasis Basis { get; }

    /// <summary>
    /// For one on a bound, its estimate without bounds; for one published or calibrated, its estimate with all of the equation's
    /// coefficients set free. Null where it is estimated already, or where the data cannot estimate it.
    /// </summary>
    public double? FreeEstimate { get; }

    /// <summary>As <c>CHQY.income = 0.5, OnBound (free estimate 0.52)</c>.</summary>
    public override string ToString() => Invariant($"{Equation}.{Name} = {Value:G4}, {Basis}") + (FreeEstimate is double free ? Invariant($" (free estimate {free:G3})") : "");
}
