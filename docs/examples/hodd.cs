#:project ../../src/Ktmm.Kenya/Ktmm.Kenya.csproj

// Hodd's (1974) five-sector model: its input-output calculations, then estimation and a policy run on synthetic data.
using Ktmm.Data;
using Ktmm.Econometrics;
using Ktmm.Kenya;
using Ktmm.Model;
using Ktmm.Solver;

InputOutputTable table = Hodd.InputOutput;
Console.WriteLine($"Kenya, 1967: inputs per 100 of gross output (Hodd 1974, table I)\n{table}\n");

SectorValues unchanged = new(1, 1, 1, 1, 1);
SectorValues before = table.OutputPrices(unchanged, unchanged);
SectorValues after = table.OutputPrices(unchanged, importPrices: unchanged with { Industry = 1.1 });
Console.WriteLine("Rise in output prices when imported manufactures cost 10% more");
foreach (Sector sector in Enum.GetValues<Sector>())
{
    Console.WriteLine($"{sector,-12}{100 * (after[sector] / before[sector] - 1),6:F2}%");
}

Console.WriteLine("\nThe paper has no estimates. All that follows rests on invented coefficients and SYNTHETIC data, and says nothing about Kenya.\n");
MacroModel truth = Hodd.IllustrativeModel();
Databank data = Hodd.SyntheticData(truth);
PeriodRange years = PeriodRange.Parse("1947..1972");
Console.WriteLine($"The import gap in 1967\n{table.ImportGap(valueAdded: In1967("V"), finalDemand: In1967("D"))}\n");

ModelEstimate estimate = Hodd.Model().Estimate(data, new() { Sample = years });
Console.WriteLine($"Some of the {estimate.Equations.Count} estimated equations, beside the values that made the data");
Console.WriteLine($"{"equation",-10}{"coefficient",-12}{"known",9}{"estimate",10}{"std. error",12}");
foreach (string variable in (string[])["VI", "C", "IIE", "XCOF", "PI"])
{
    foreach (Coefficient known in truth[variable].Coefficients)
    {
        CoefficientEstimate found = estimate[variable].Regression!.Coefficients[known.Name];
        Console.WriteLine($"{variable,-10}{known.Name,-12}{known.Value,9:F3}{found.Estimate,10:F3}{found.StandardError,12:F3}");
    }
}

Console.WriteLine("\nStock adjustment, which made the data, against expected profits, for equipment in industry");
EquationEstimate rival = Hodd.Model(HoddRival.InvestmentFromExpectedProfits).Estimate(data, new() { Sample = years })["IIE"];
Console.WriteLine(Encompassing.Test(estimate["IIE"].Regression!, rival.Regression!));

Simulator simulator = Simulator.Compile(estimate.Model);
Scenario tracking = simulator.Track(data, years);
PeriodRange boom = PeriodRange.Parse("1968..1972");
Comparison effect = simulator.Solve(data, years, tracking.Scale("PCOF", 1.2, boom)).Compare(simulator.Solve(data, years, tracking));
Console.WriteLine("\nCoffee prices 20% higher from 1968, in percent of the baseline. Output is set by supply, so imports fill the gap.");
Console.WriteLine($"{"year",-6}{"coffee exports",16}{"imports",10}{"GDP",8}");
foreach (Period year in boom)
{
    Console.WriteLine($"{year,-6}{effect.PercentDifference("XCOF")[year],16:F2}{effect.PercentDifference("M")[year],10:F2}{effect.PercentDifference("V")[year],8:0.00}");
}

SectorValues In1967(string prefix)
{
    double Value(char sector) => data[prefix + sector][Period.Annual(1967)];
    return new(Value('T'), Value('A'), Value('I'), Value('S'), Value('G'));
}
