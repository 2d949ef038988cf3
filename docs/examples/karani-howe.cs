#:project ../../src/Ktmm.Kenya/Ktmm.Kenya.csproj

// Karani and Howe's table of multipliers, worked out again from their equations, and the projection of a plan.
using Ktmm.Data;
using Ktmm.Kenya;
using Ktmm.Solver;

ReducedFormResult reduced = Simulator.Compile(KaraniHowe.Model()).ReducedForm();
List<string> differences = [];

Console.WriteLine("Table 2: the change in each variable for a unit change in each exogenous variable (constants in £ million)");
Console.WriteLine($"{"",-8}{string.Concat(KaraniHowe.PublishedColumns.Select(column => $"{column,10}"))}");
foreach (string row in KaraniHowe.PublishedRows)
{
    Console.Write($"{row,-8}");
    foreach (string column in KaraniHowe.PublishedColumns)
    {
        double computed = column == "Constant" ? reduced.Constant(row) : reduced[row, column];
        double printed = KaraniHowe.PublishedMultiplier(row, column);
        Console.Write($"{computed,10:F3}");
        if (Math.Abs(computed - printed) > 0.003)
        {
            differences.Add($"  {column} in {row}: {computed:F3} here, {printed:F3} in the paper");
        }
    }

    Console.WriteLine();
}

int cells = KaraniHowe.PublishedRows.Count * KaraniHowe.PublishedColumns.Count;
Console.WriteLine($"\nWith c3 read as 0.030, {cells - differences.Count} of {cells} cells are within 0.003 of the paper. The others:");
differences.ForEach(Console.WriteLine);

Console.WriteLine("\nThe effect on GDP of a unit of agricultural exports");
foreach (KaraniHoweParameters parameters in Enum.GetValues<KaraniHoweParameters>())
{
    Console.WriteLine($"  {parameters,-16}{Simulator.Compile(KaraniHowe.Model(parameters)).ReducedForm()["GDP", "Ea"]:F3}");
}

PeriodRange years = PeriodRange.Parse("1964..1970");
Databank plan = new([Path("Ea", 45, 4), Path("Em", 20, 7), Path("T", 0, 0), Path("G", 45, 5), Path("Kgd", 6, 10), Path("Qgd", 1, 10)]);
Solution projection = KaraniHowe.Project(plan);
Solution lessFood = KaraniHowe.Project(plan, KaraniHowe.Model().WithCoefficient("Ma", "c1", 0.06));

Console.WriteLine("\nAn invented plan, in £ million, and its imports if food imports fall from 8% to 6% of private income");
Console.WriteLine($"{"year",-6}{"GDP",9}{"revenue",9}{"exports",9}{"imports",9}{"less food",11}");
foreach (Period year in years)
{
    Console.WriteLine($"{year,-6}{projection["GDP"][year],9:F1}{projection["R"][year],9:F1}{projection["E"][year],9:F1}{projection["M"][year],9:F1}{lessFood["M"][year],11:F1}");
}

Series Path(string name, double start, double percentGrowth) =>
    Series.Generate(name, years, year => start * Math.Pow(1 + percentGrowth / 100, year - years.First));
