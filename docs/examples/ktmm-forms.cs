#:project ../../src/Ktmm.Kenya/Ktmm.Kenya.csproj
// Runs one shock, government consumption 1% higher for five years, under each of KTMM's four forms.
using Ktmm.Data;
using Ktmm.Kenya;
using Ktmm.Solver;

Databank data = KenyaData.Embedded();
foreach (KtmmForm form in Enum.GetValues<KtmmForm>())
{
    KenyaOutlook outlook = KenyaOutlook.Create(data, years: 5, options: new() { Form = form });
    Comparison effect = outlook.Run(scenario => scenario.Scale("CGQY", 1.01, outlook.Horizon)).Compare(outlook.Baseline);

    Console.WriteLine($"{form,-32}{string.Concat(outlook.Horizon.Select(year => $"{year,9}"))}");
    Row("Multiplier on real GDP", effect.Difference("GDPREAL") / effect.Difference("CGQY"));
    Row("Consumer prices (%)", effect.PercentDifference("CHPI"));
    Row("Treasury bill rate (points)", effect.Difference("TBRY"));
    Row("Price of the dollar (%)", effect.PercentDifference("KSDRY"));
    foreach (Problem warning in outlook.Warnings)
    {
        Console.WriteLine($"  {warning}");
    }

    Console.WriteLine();
}

static void Row(string label, Series series) => Console.WriteLine($"  {label,-30}{string.Concat(series.Values.Select(value => $"{value,9:0.00}"))}");
