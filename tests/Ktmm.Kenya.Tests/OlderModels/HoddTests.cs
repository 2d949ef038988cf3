using Ktmm.Econometrics;
using Ktmm.Model;
using Ktmm.Solver;

namespace Ktmm.Kenya.Tests.OlderModels;

public class HoddTests
{
    private static readonly PeriodRange Years = PeriodRange.Parse("1947..1972");

    public static TheoryData<HoddRival?> Specifications => [null, .. Enum.GetValues<HoddRival>().Cast<HoddRival?>()];

    [Theory]
    [MemberData(nameof(Specifications))]
    public void RecoversEveryCoefficientFromSyntheticDataWithTinyErrors(HoddRival? rival)
    {
        HoddRival[] rivals = rival is null ? [] : [rival.Value];
        MacroModel truth = Hodd.IllustrativeModel(rivals);
        Databank data = Hodd.SyntheticData(truth, new() { ErrorScale = 1e-6 });

        MacroModel estimated = Hodd.Model(rivals).Estimate(data).Model;

        Assert.Empty(truth.Check(data));
        foreach (Equation equation in truth.Equations)
        {
            foreach ((Coefficient known, Coefficient found) in equation.Coefficients.Zip(estimated[equation.Variable].Coefficients))
            {
                Assert.Equal(CoefficientBasis.Estimated, found.Basis);
                Close.Equal(known.Value!.Value, found.Value!.Value, 1e-4, $"{equation.Variable}, {known.Name}", floor: 0);
            }
        }

        Close.Equal(data["V"].Slice(Years), Simulator.Compile(estimated).Solve(data, Years)["V"], 1e-6);
    }

    [Fact]
    public void WithOrdinaryErrorsAboutNineteenIntervalsInTwentyHoldTheKnownValue()
    {
        MacroModel truth = Hodd.IllustrativeModel(), blank = Hodd.Model();
        List<bool> held = [];
        for (int seed = 1; seed <= 10; seed++)
        {
            foreach (EquationEstimate estimate in blank.Estimate(Hodd.SyntheticData(truth, new() { Seed = seed })).Equations)
            {
                foreach (Coefficient known in truth[estimate.Variable].Coefficients)
                {
                    CoefficientEstimate found = estimate.Regression!.Coefficients[known.Name];
                    held.Add(Math.Abs(found.Estimate - known.Value!.Value) <= found.MarginOfError());
                }
            }
        }

        Assert.InRange(held.Average(holds => holds ? 1.0 : 0), 0.92, 0.98);
    }

    [Fact]
    public void TheModelsAccountsAgreeWithTheTableAndBalanceToItsRounding()
    {
        Databank data = Hodd.SyntheticData(Hodd.IllustrativeModel());
        foreach (Period year in Years)
        {
            double Sum(string names) => names.Split(' ').Sum(name => data[name][year]);
            SectorValues Sectors(string prefix) => new(Sum($"{prefix}T"), Sum($"{prefix}A"), Sum($"{prefix}I"), Sum($"{prefix}S"), Sum($"{prefix}G"));

            ImportGapResult gap = Hodd.InputOutput.ImportGap(Sectors("V"), Sectors("D"));
            Assert.All(Enum.GetValues<Sector>(), sector => Close.Equal(gap.Imports[sector], Sectors("M")[sector], 1e-10));

            // Table I's column for the traditional sector sums to 99.99, and that for services to 100.01.
            double spending = Sum("C STOCKS CG IT IG IAS IAE IAL IIS IIE ISS ISE XCOF XTEA XSIS XOAG XPET XSOD XOMF");
            double rounding = 0.0001 * (Sum("XS") - Sum("XT"));
            Close.Equal(rounding, Sum("V") - (spending - Sum("M")), 1e-9);
            Close.Equal(rounding, Sum("DISCREPANCY"), 1e-9);
        }
    }

    [Fact]
    public void NothingInventedPassesForKenyan()
    {
        MacroModel illustrative = Hodd.IllustrativeModel();

        Assert.All(Hodd.Model().Equations.SelectMany(equation => equation.Coefficients), coefficient => Assert.Null(coefficient.Value));
        Assert.All(illustrative.Equations.SelectMany(equation => equation.Coefficients), coefficient => Assert.Equal(CoefficientBasis.Calibrated, coefficient.Basis));
        Assert.All(Hodd.SyntheticData(illustrative), series => Assert.Equal(ProvenanceKind.Synthetic, series.Provenance.Kind));
    }

    [Fact]
    public void RivalsCombineUnlessTheyReplaceTheSameEquations()
    {
        HoddRival[] rivals = [HoddRival.InvestmentNeoclassical, HoddRival.EmploymentNeoclassical, HoddRival.ImportsWithPrices];
        MacroModel model = Hodd.IllustrativeModel(rivals);

        Assert.Superset(new HashSet<string> { "RINT", "PMA" }, model.Exogenous.ToHashSet());
        Assert.Empty(model.Check(Hodd.SyntheticData(model)));
        ModelException error = Assert.Throws<ModelException>(() => Hodd.Model([.. rivals, HoddRival.InvestmentWithTrend]));
        Assert.Contains("InvestmentNeoclassical and InvestmentWithTrend", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void SyntheticDataNeedCoefficientsAndAUsableScale()
    {
        Assert.Throws<SolverException>(() => Hodd.SyntheticData(Hodd.Model()));
        Assert.Throws<ModelException>(() => Hodd.SyntheticData(Hodd.IllustrativeModel(), new() { ErrorScale = double.NaN }));
    }
}
