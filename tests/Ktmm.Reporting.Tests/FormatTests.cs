using System.Text.RegularExpressions;
using System.Xml.Linq;
using static Ktmm.Reporting.Tests.Examples;

namespace Ktmm.Reporting.Tests;

public sealed class FormatTests : IDisposable
{
    private static readonly Table Budget = new Table("Budget", ["Item", "2024"], [["Revenue", new(12345.678, 1)], ["Gap", new(-0.04, 1)], ["Grants", double.NaN]]).With(note: "1. In millions.");

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void TextRoundsAndAligns() =>
        Assert.Equal("Budget\n\nItem         2024\nRevenue  12,345.7\nGap           0.0\nGrants         NA\n\n1. In millions.", Budget.ToString());

    [Fact]
    public void CsvKeepsEveryDigit() => Assert.Equal("Item,2024\nRevenue,12345.678\nGap,-0.04\nGrants,\n", Budget.ToCsv());

    [Fact]
    public void MarkdownAlignsNumbersRight() => Assert.Equal(
        "**Budget**\n\n| Item    |     2024 |\n| :------ | -------: |\n| Revenue | 12,345.7 |\n| Gap     |      0.0 |\n| Grants  |       NA |\n\n1\\. In millions.\n", Budget.ToMarkdown());

    [Fact]
    public void FormulasAndMarkupStayText()
    {
        Table table = Table.OfSeries([Annual("=HYPERLINK(\"x\")", 1), Annual("<script>", 2), Annual(@"\input{a}|[b](c)_%", 3)]);

        Assert.Contains("\n\"'=HYPERLINK(\"\"x\"\")\",1\n", table.ToCsv(), StringComparison.Ordinal);
        Assert.All([table.ToHtml(), table.ToMarkdown(), table.ToLatex()], text => Assert.DoesNotContain("<script", text, StringComparison.Ordinal));
        Assert.Contains("&lt;script&gt;", table.ToHtml(), StringComparison.Ordinal);
        Assert.Contains(@"\\input{a}\|\[b\](c)\_%", table.ToMarkdown(), StringComparison.Ordinal);
        Assert.Contains(@"\textbackslash{}input\{a\}\textbar{}{[}b{]}(c)\_\%", table.ToLatex(), StringComparison.Ordinal);
    }

    [SeededProperty]
    public void NoTextAddsAnElementOrARow(string? text)
    {
        Table Made(string words) => new Table($"t{words}", [$"h{words}"], [[$"c{words}"]]).With(note: $"n{words}");
        string[] Tags(Table table) => [.. XElement.Parse(table.ToHtml().Replace("<br>", " ", StringComparison.Ordinal)).Descendants().Select(element => element.Name.LocalName)];

        Assert.Equal(Tags(Made("")), Tags(Made(text ?? "")));
        Assert.Equal(3, Made(text ?? "").ToMarkdown().Split('\n').Count(line => line.StartsWith('|')));
    }

    [Fact]
    public void WideLatexIsCutIntoPanelsThatKeepEveryColumn()
    {
        string latex = Table.OfSeries([Klein["gnp"].With("Δβ 日")], new() { PeriodsDown = false }).ToLatex("tab:gnp");

        Assert.Equal(1, Regex.Count(latex, @"\\label\{tab:gnp\}"));
        Assert.Throws<DataException>(() => Budget.ToLatex("a}b"));
        Assert.True(Regex.Count(latex, @"\\begin\{longtable\}") > 1);
        Assert.All(Klein["gnp"].Range, year => Assert.Contains($"& {year} ", latex, StringComparison.Ordinal));
        Assert.Contains(@"$\Delta$$\beta$ \ifdefined\Umathcode 日\else(U+65E5)\fi{}", latex, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("data.csv")]
    [InlineData("data.XLSX")]
    public void SavedSeriesLoadAgain(string name)
    {
        string path = Path.Combine(_folder.FullName, name);
        Table.OfSeries([Klein["gnp"].Log(), Klein["inv"]], new() { Decimals = 1 }).Save(path);
        Databank loaded = Databank.Load(path);

        Close.Equal(Klein["gnp"].Log(), loaded["log(gnp)"], 0);
        Close.Equal(Klein["inv"], loaded["inv"], 0);
    }

    [Fact]
    public void AFailedSaveLeavesTheOldFile()
    {
        string path = Path.Combine(_folder.FullName, "old.xlsx");
        File.WriteAllText(path, "old");

        Assert.Throws<DataException>(() => Workbook.Save(path, Budget, new Table("t", ["h"], [[new string('x', 40_000)]])));
        Assert.Equal(path, Assert.Throws<DataException>(() => new Report("r").Save(path)).Problems[0].File);
        Assert.Throws<DataException>(() => Budget.Save(path + ".pdf"));
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Single(_folder.GetFiles());
    }

    [Fact]
    public void AReportStandsAloneAndKeepsItsOrder()
    {
        Report start = new Report("<script>").WithHeading("First <b>").WithText("Words <img src=x>");
        Report report = start.WithTables(Budget).WithHeading("Second").WithCharts(Chart.OfFan(Fan, "y")).WithWarnings(new Problem("Mind <i>") { Severity = Severity.Warning });
        string html = report.ToHtml();

        int[] places = [.. ((string[])["Words &lt;img", "12,345.7", "Second</h2>", "<svg", "Warning: Mind &lt;i&gt;"]).Select(part => html.IndexOf(part, StringComparison.Ordinal))];
        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
        Assert.DoesNotMatch("<(script|link|img|b>|i>)|url\\(|@import|href=\"[^#]", html);
        Assert.Equal([Budget], report.Tables);
        Assert.Empty(start.Tables);
    }
}
