// Part of the API that every release must compile as it stands. CI runs it from the package, outside the checkout.
using Ktmm.Data;
using Ktmm.Kenya;
using Ktmm.Solver;

Databank data = args is [var file] ? KenyaData.FromWorldBank(file) : KenyaData.Embedded();
KenyaOutlook outlook = KenyaOutlook.Create(data, years: 5);
Solution baseline = outlook.Baseline;
Solution spending = outlook.Run(s => s.Scale("CGQY", 1.05, outlook.Horizon));
Series gdp = spending["GDPREAL"];

Require(outlook.Horizon.Count == 5 && gdp[outlook.Horizon.First] > baseline["GDPREAL"][outlook.Horizon.First], "the spending rise");
Console.WriteLine(spending.Compare(baseline).PercentDifference("GDPREAL"));

static void Require(bool holds, string what)
{
    if (!holds)
    {
        throw new InvalidOperationException($"Wrong result from {what}.");
    }
}
