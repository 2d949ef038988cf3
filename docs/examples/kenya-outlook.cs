#:project ../../src/Ktmm.Kenya/Ktmm.Kenya.csproj
#:project ../../src/Ktmm.Reporting/Ktmm.Reporting.csproj
// Estimates KTMM, then prints a five-year outlook, the effects of two policies, and what is assumed.
// Writes a report, a workbook and a chart to the folder output.
// Usage: dotnet run docs/examples/kenya-outlook.cs [the World Bank's country download, as CSV or zip]
using Ktmm.Data;
using Ktmm.Kenya;
using Ktmm.Model;
using Ktmm.Reporting;
using Ktmm.Solver;

try
{
    WorldBankResult? download = args is [string file, ..] ? KenyaData.FromWorldBankWithReport(file) : null;
    string source = download is null ? "Penn World Table 9.1" : "World Bank", country = download?.Country.Name ?? "Kenya";
    Console.WriteLine(download is null ? $"Data: {source}, to 2017. Give a World Bank country download for later years.\n" : $"Data: {source}, {download}\n");

    KenyaOutlook outlook = KenyaOutlook.Create(download?.Data ?? KenyaData.Embedded(), years: 5);
    Console.WriteLine(outlook);

    // The rule changes the rate from last year's, so one add-factor lifts it until lower inflation brings it back.
    Solution spending = outlook.Run(scenario => scenario.Scale("CGQY", 1.05, outlook.Horizon));
    Solution tightening = outlook.Run(scenario => scenario.AddFactor("TBRY", 2, outlook.Horizon.First));
    Policy[] policies =
    [
        new("Government consumption 5% higher for good", spending.Compare(outlook.Baseline)),
        new("The bill rate 2 points above its rule", tightening.Compare(outlook.Baseline)),
    ];
    foreach (Policy policy in policies)
    {
        Console.WriteLine($"\n{Effects(policy)}");
    }

    PrintAssumptions(outlook);

    StochasticSolution fan = outlook.RunStochastic(options: new() { Replications = 1000, Seed = 1 });
    Report report = new Report($"{country}: outlook for {outlook.Horizon.First} to {outlook.Horizon.Last}")
        .WithText($"{outlook.Estimate.Model.Title}. Data: {source}, to {outlook.History.Last}. This is a model's projection, not an official forecast.")
        .WithWarnings([.. outlook.Warnings, .. fan.Warnings]);
    report = WithOutlook(report, outlook, fan);
    report = WithAccounts(report, outlook);
    report = WithPolicies(report, outlook, policies);
    report = WithSources(report, outlook, download?.Warnings ?? []);

    string folder = Directory.CreateDirectory("output").FullName;
    string page = Path.Combine(folder, "outlook.html"), workbook = Path.Combine(folder, "outlook.xlsx"), chart = Path.Combine(folder, "outlook.svg");
    report.Save(page);
    Workbook.Save(workbook, report.Tables);
    Chart.OfFan(fan, "GDPQP").With($"{country}: real GDP growth", note: $"Data: {source}. Projection: KTMM.").Save(chart);
    Console.WriteLine($"\nReport:   {page}\nWorkbook: {workbook}\nChart:    {chart}");
    return 0;
}
catch (Exception failure) when (failure is KtmmException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}

static Table Effects(Policy policy) =>
    Table.OfDifferences(policy.Effect, ["GDPREAL", "CHPI", "RMQY", "KSDRY", "TBRY", "DEFGDP", "DEBTGDP", "CAGDP"], options: new() { Decimals = 2 }).With(policy.Title);

static string Assumptions(OutlookAssumptions assumed) =>
    $"Assumed for the future, in % a year: potential output and public spending {assumed.PotentialGrowth:0.0}, "
    + $"inflation target {assumed.InflationTarget:0.0}, world demand {assumed.WorldDemandGrowth:0.0}, world prices {assumed.WorldInflation:0.0}.";

static void PrintAssumptions(KenyaOutlook outlook)
{
    Console.WriteLine($"\n{Assumptions(outlook.Assumptions)}");
    Console.WriteLine("\nSeries whose history is assumed, in some years or all, as is whatever is calculated from them:");
    foreach (Series series in KenyaData.Inputs.Select(name => outlook.Data[name]).Where(series => series.Provenance.Kind == ProvenanceKind.Assumed))
    {
        Console.WriteLine($"  {series.Name,-9}{series.Description}: {series.Provenance.Source}");
    }

    foreach (Series series in outlook.Data.Where(series => series.Provenance.IsPartlyAssumed))
    {
        Console.WriteLine($"  {series.Name,-9}{series.Description}, in part: {series.Provenance.Source}");
    }

    Console.WriteLine("\nCoefficients that are not free estimates:");
    foreach (KtmmCoefficient coefficient in outlook.Coefficients.Where(coefficient => coefficient.Basis != CoefficientBasis.Estimated))
    {
        Console.WriteLine($"  {coefficient}");
    }
}

// The last two years of history, and the baseline.
static Table Baseline(KenyaOutlook outlook, string title, int? decimals, params string[] names) => Table.OfSeries(
    names.Select(name => outlook.Baseline.Data[name]),
    new() { Range = new(outlook.Horizon.First - 2, outlook.Horizon.Last), ForecastFrom = outlook.Horizon.First, Decimals = decimals }).With(title);

static Report WithOutlook(Report report, KenyaOutlook outlook, StochasticSolution fan)
{
    string[] charted = ["GDPQP", "CHPP", "TBRY", "KSDRY", "DEBTGDP", "CAGDP"];
    return report.WithHeading("Outlook")
        .WithText(Assumptions(outlook.Assumptions))
        .WithTables(Baseline(outlook, "Headline figures", 1, "GDPQP", "CHPP", "TBRY", "KSDRY", "DEFGDP", "DEBTGDP", "CAGDP"))
        .WithText("The fans replay the equations' past errors. They take the assumptions and the coefficients as certain.")
        .WithCharts(charted.Select(name => Chart.OfFan(fan, name)))
        .WithTables(Table.OfQuantiles(fan, ["GDPQP", "CHPP", "DEBTGDP"], new() { Decimals = 1 }));
}

static Report WithAccounts(Report report, KenyaOutlook outlook) => report.WithHeading("Accounts")
    .WithText("Money values are in the national currency. Imports are subtracted from GDP and from the current account.")
    .WithTables(
        Baseline(outlook, "National accounts, real", 0, "CHQY", "CGQY", "IBQY", "IGQY", "BQY", "RMQY", "DISCQY", "GDPREAL"),
        Baseline(outlook, "National accounts, nominal", 0, "CHVY", "CGVY", "IBVY", "IGVY", "BVY", "MVY", "DISCVY", "GDPVY"),
        Baseline(outlook, "Budget", 0, "TDGVY", "TCVY", "TINDVY", "TMVY", "NTAXVY", "GRANTVY", "REVVY", "CGVY", "IGVY", "TRGVY", "INTGVY", "EXPVY", "DEFVY", "DEBTVY"),
        Baseline(outlook, "Balance of payments", 0, "BVY", "MVY", "FINCVY", "REMVY", "GRANTVY", "OTHCAVY", "CAVY", "NFAVY"),
        Baseline(outlook, "Money and interest", null, "M2VN", "M2VNP", "M2GDP", "TBRY", "INTREAL"));

static Report WithPolicies(Report report, KenyaOutlook outlook, Policy[] policies)
{
    report = report.WithHeading("Scenarios");
    foreach (Policy policy in policies)
    {
        report = report.WithTables(Effects(policy)).WithCharts(
            Chart.OfDifferences(policy.Effect, ["GDPREAL", "CHPI", "KSDRY"]).With(policy.Title),
            Chart.OfAttribution(outlook.Simulator.AttributeToTerms("GDPREAL", policy.Effect))
                .With(note: "CHQY and CGQY are private and government consumption, IQY investment, BQY exports, RMQY imports and DISCQY the discrepancy."));
    }

    return report;
}

static Report WithSources(Report report, KenyaOutlook outlook, IEnumerable<Problem> dataWarnings)
{
    PeriodRange past = new(outlook.Data.Range!.Value.First, outlook.History.Last);
    Table stated = new(
        "Coefficients that are not free estimates",
        ["Equation", "Coefficient", "Basis", "Value", "Free estimate"],
        outlook.Coefficients.Where(item => item.Basis != CoefficientBasis.Estimated)
            .Select(Cell[] (item) => [item.Equation, item.Name, item.Basis.ToString(), new(item.Value, 4), new(item.FreeEstimate, 4)]));
    return report.WithHeading("Equations")
        .WithTables(Table.OfDiagnostics(outlook.Estimate), stated)
        .WithTables(outlook.Estimate.Equations.Select(equation => Table.OfEquation(equation).With($"{equation.Variable}: {outlook.Data[equation.Variable].Description}")))
        .WithHeading("Data")
        .WithWarnings(dataWarnings)
        .WithTables(Table.OfProvenance(outlook.Data.Slice(past)));
}

internal sealed record Policy(string Title, Comparison Effect);
