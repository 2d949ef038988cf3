#:project ../../src/Ktmm.Kenya/Ktmm.Kenya.csproj
// Estimates KTMM, then prints a five-year outlook, the effects of two policies, and what is assumed.
// Usage: dotnet run docs/examples/kenya-outlook.cs [the World Bank's country download, as CSV or zip]
using Ktmm.Data;
using Ktmm.Kenya;
using Ktmm.Model;
using Ktmm.Solver;

try
{
    KenyaOutlook outlook = KenyaOutlook.Create(ReadData(args), years: 5);
    Console.WriteLine(outlook);

    Solution spending = outlook.Run(scenario => scenario.Scale("CGQY", 1.05, outlook.Horizon));
    PrintEffects("Government consumption 5% higher for good", spending.Compare(outlook.Baseline));

    // The rule changes the rate from last year's, so one add-factor lifts it until lower inflation brings it back.
    Solution tightening = outlook.Run(scenario => scenario.AddFactor("TBRY", 2, outlook.Horizon.First));
    PrintEffects("The bill rate 2 points above its rule", tightening.Compare(outlook.Baseline));

    PrintAssumptions(outlook);
    return 0;
}
catch (KtmmException failure)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}

static Databank ReadData(string[] args)
{
    if (args is not [string file, ..])
    {
        Console.WriteLine("Data: Penn World Table 9.1, to 2017. Give a World Bank country download for later years.\n");
        return KenyaData.Embedded();
    }

    WorldBankResult download = KenyaData.FromWorldBankWithReport(file);
    Console.WriteLine($"Data: World Bank, {download}\n");
    return download.Data;
}

static void PrintEffects(string title, Comparison effect)
{
    Console.WriteLine($"\n{title}: difference from the baseline");
    Console.WriteLine($"{"",-40}{string.Concat(effect.Range.Select(year => $"{year,9}"))}");
    Row("Real GDP (%)", effect.PercentDifference("GDPREAL"));
    Row("Consumer prices (%)", effect.PercentDifference("CHPI"));
    Row("Real imports (%)", effect.PercentDifference("RMQY"));
    Row("Price of the dollar (%)", effect.PercentDifference("KSDRY"));
    Row("Treasury bill rate (points)", effect.Difference("TBRY"));
    Row("Budget deficit (points of GDP)", effect.Difference("DEFGDP"));
    Row("Government debt (points of GDP)", effect.Difference("DEBTGDP"));
    Row("Current account (points of GDP)", effect.Difference("CAGDP"));

    static void Row(string label, Series series) => Console.WriteLine($"{label,-40}{string.Concat(series.Values.Select(value => $"{value,9:0.00}"))}");
}

static void PrintAssumptions(KenyaOutlook outlook)
{
    OutlookAssumptions assumed = outlook.Assumptions;
    Console.WriteLine($"\nAssumed for the future, in % a year: potential output and public spending {assumed.PotentialGrowth:0.0}, "
        + $"inflation target {assumed.InflationTarget:0.0}, world demand {assumed.WorldDemandGrowth:0.0}, world prices {assumed.WorldInflation:0.0}.");

    Console.WriteLine("\nSeries whose history is assumed, in some years or all, as is whatever is calculated from them:");
    foreach (Series series in KenyaData.Inputs.Select(name => outlook.Data[name]).Where(series => series.Provenance.Kind == ProvenanceKind.Assumed))
    {
        Console.WriteLine($"  {series.Name,-9}{series.Description}: {series.Provenance.Source}");
    }

    Console.WriteLine("\nCoefficients that are not free estimates:");
    foreach (KtmmCoefficient coefficient in outlook.Coefficients.Where(coefficient => coefficient.Basis != CoefficientBasis.Estimated))
    {
        Console.WriteLine($"  {coefficient}");
    }
}
