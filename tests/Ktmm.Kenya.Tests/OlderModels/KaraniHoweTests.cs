using Ktmm.Model;
using Ktmm.Solver;

namespace Ktmm.Kenya.Tests.OlderModels;

public class KaraniHoweTests
{
    private static readonly Period Year = Period.Annual(1964);
    private static readonly Databank Plan =
        new([new("Ea", Year, [45]), new("Em", Year, [20]), new("T", Year, [2]), new("G", Year, [45]), new("Kgd", Year, [6]), new("Qgd", Year, [1])]);

    [Fact]
    public void HasThePapersCountOfEquationsAndVariables()
    {
        MacroModel model = KaraniHowe.Model();

        Assert.Equal(13, model.Equations.Count(equation => equation.Kind == EquationKind.Identity));
        Assert.Equal(20, model.Equations.Count(equation => equation.Kind == EquationKind.Behavioural));
        Assert.Equivalent(KaraniHowe.PublishedColumns.Skip(1), model.Exogenous, strict: true);
        Assert.Empty(model.Check());
    }

    [Fact]
    public void ReproducesTable2InAllButSixOfItsCells()
    {
        Dictionary<string, double> errors = Errors(KaraniHoweParameters.Kenya);

        Assert.Equal(91, errors.Count);
        Assert.Equal(["GDP Constant", "Y Constant", "Y Ea", "Q Constant", "M Constant", "R Constant"], errors.Where(cell => cell.Value > 0.003).Select(cell => cell.Key));
    }

    [Fact]
    public void TheScannedReadingKeepsTheGdpMultipliersAndMissesThoseOfImports()
    {
        Dictionary<string, double> errors = Errors(KaraniHoweParameters.KenyaAsScanned);
        double Worst(string row) => KaraniHowe.PublishedColumns.Skip(1).Max(column => errors[$"{row} {column}"]);

        Assert.InRange(Worst("GDP"), 0, 0.0075);
        Assert.InRange(Worst("M"), 0.03, 0.04);
    }

    [Theory]
    [InlineData(KaraniHoweParameters.Kenya, 0.387, "c3")]
    [InlineData(KaraniHoweParameters.KenyaAsScanned, 0.387, "")]
    [InlineData(KaraniHoweParameters.Uganda, 0.132, "m3 s0 h0 i0 j0")]
    [InlineData(KaraniHoweParameters.Tanganyika, 0.241, "m3 s0 h0 i0 j0")]
    public void AProjectionObeysItsCountrysCoefficientsAndOurReadingsAreMarked(KaraniHoweParameters parameters, double transportShare, string readings)
    {
        MacroModel model = KaraniHowe.Model(parameters);
        Solution projection = KaraniHowe.Project(Plan, model);
        ReducedFormResult reduced = Simulator.Compile(model).ReducedForm();

        Close.Equal(transportShare * (projection["Pa"][Year] + 2 + projection["Pm"][Year]), projection["Pt"][Year], 1e-9);
        Close.Equal(reduced.Constant("GDP") + Plan.Sum(series => reduced["GDP", series.Name] * series[Year]), projection["GDP"][Year], 1e-9);
        IEnumerable<Coefficient> ours = model.Equations.SelectMany(equation => equation.Coefficients).Where(coefficient => coefficient.Basis != CoefficientBasis.Published);
        Assert.Equal(readings, string.Join(' ', ours.Select(coefficient => coefficient.Name)));
    }

    [Fact]
    public void BadRequestsAreRefusedByName()
    {
        Assert.Equal("Kgd", Assert.Throws<SolverException>(() => KaraniHowe.Project(Plan.Without("Kgd"))).Variable);
        Assert.Contains("Qgd", Assert.Throws<DataException>(() => KaraniHowe.Project(Databank.Empty)).Message, StringComparison.Ordinal);
        Assert.Equal("Kp", Assert.Throws<ModelException>(() => KaraniHowe.PublishedMultiplier("Kp", "G")).Variable);
        Assert.Throws<ModelException>(() => KaraniHowe.Model((KaraniHoweParameters)9));
    }

    private static Dictionary<string, double> Errors(KaraniHoweParameters parameters)
    {
        ReducedFormResult reduced = Simulator.Compile(KaraniHowe.Model(parameters)).ReducedForm();
        return (from row in KaraniHowe.PublishedRows
                from column in KaraniHowe.PublishedColumns
                let computed = column == "Constant" ? reduced.Constant(row) : reduced[row, column]
                select KeyValuePair.Create($"{row} {column}", Math.Abs(computed - KaraniHowe.PublishedMultiplier(row, column)))).ToDictionary();
    }
}
