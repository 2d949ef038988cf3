using Ktmm.Model;
using static Ktmm.Kenya.Tests.Macro.Sources;

namespace Ktmm.Kenya.Tests.Macro;

/// <summary>The Growth and Levels forms against the catalogue of published equations.</summary>
public class PublishedFormTests
{
    private static readonly (string Variable, string Topic)[] Topics =
    [
        ("CHQY", "consumption"), ("IBQY", "investment"), ("BQY", "exports"), ("RMQY", "imports"), ("CHPI", "consumer-price"), ("IPI", "investment-price"),
        ("BPI", "export-price"), ("WBPI", "wage"), ("WBNY", "wage-employment"), ("INFNY", "informal-employment"), ("KSDRY", "exchange-rate"),
    ];

    private static readonly PeriodRange Years = PeriodRange.Parse("1975..2017");

    [Fact]
    public void TheGrowthFormIsThePublishedGrowthEquations()
    {
        MacroModel model = KtmmModel.Estimate(DataOf(Embedded), new() { Form = KtmmForm.Growth }).Model;

        Assert.All(Topics, topic => Agree(model[topic.Variable], KtmmCatalogue.Get($"{topic.Topic}.growth"), interceptIsPublished: true));
    }

    [Fact]
    public void TheGrowthFormsMoneyDemandIsTheLevelEquationDifferenced()
    {
        Equation demand = KtmmModel.Build(new() { Form = KtmmForm.Growth })["M2VN"];

        Close.Equal(KtmmCatalogue.Get("money-demand.level").Evaluate(DataOf(Embedded)).Diff().Slice(Years), RightSide(demand), 1e-12);
    }

    [Fact]
    public void TheLevelsFormHasThePublishedSlopesAndFittedIntercepts()
    {
        MacroModel model = KtmmModel.Estimate(DataOf(Embedded), new() { Form = KtmmForm.Levels }).Model;
        MacroModel underMoneyTarget = KtmmModel.Estimate(DataOf(Embedded), new() { Form = KtmmForm.Levels, MonetaryRule = MonetaryRule.MoneyTargeting }).Model;

        Assert.All(Topics.Append((Variable: "M2VN", Topic: "money-demand")), topic => Agree(model[topic.Variable], KtmmCatalogue.Get($"{topic.Topic}.level"), interceptIsPublished: false));
        Agree(underMoneyTarget["TBRY"], KtmmCatalogue.Get("interest-rate.level"), interceptIsPublished: false);
    }

    private static void Agree(Equation equation, PublishedEquation published, bool interceptIsPublished)
    {
        Assert.Equal(
            published.Terms.Where(term => interceptIsPublished || !term.IsConstant).Select(term => term.Estimate).Order(),
            equation.Coefficients.Where(coefficient => coefficient.Basis == CoefficientBasis.Published).Select(coefficient => coefficient.Value!.Value).Order());

        // Each coefficient must also be on the right term. Inflation is above the form's floor of 0.5% in these years.
        PeriodRange range = equation.Variable == "CHPI" ? PeriodRange.Parse("1975..2001") : Years;
        double shift = interceptIsPublished ? 0 : equation.Coefficients[0].Value!.Value - published.Terms.Single(term => term.IsConstant).Estimate;
        Close.Equal(published.Evaluate(DataOf(Embedded), range) + shift, RightSide(equation), 1e-10);
        Close.Equal(published.ToEquation(DataOf(Embedded)).Left.Evaluate(DataOf(Embedded), range), equation.Left.Evaluate(DataOf(Embedded), range), 1e-10);
        if (!interceptIsPublished)
        {
            Series residuals = equation.Left.Evaluate(DataOf(Embedded), Years) - RightSide(equation);
            Close.Equal(0, residuals.Values.TakeLast(10).Average(), 1e-10, equation.Variable);
        }
    }

    private static Series RightSide(Equation equation) =>
        equation.Right.Evaluate(DataOf(Embedded).With(equation.Coefficients.Select(coefficient => Series.Constant(coefficient.Name, Years, coefficient.Value!.Value))), Years);
}
