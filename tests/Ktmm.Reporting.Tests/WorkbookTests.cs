using System.IO.Compression;
using System.Xml.Linq;
using static Ktmm.Reporting.Tests.Examples;

namespace Ktmm.Reporting.Tests;

public class WorkbookTests
{
    [Fact]
    public void NumbersAreNumbersAndTextIsText()
    {
        RegressionResult fit = Ols.Fit(Klein["cons"], [Klein["gnp"].With("=HYPERLINK(\"x\")")]);
        Table table = Table.OfRegressions(fit);
        XElement[] cells = Elements("xl/worksheets/sheet1.xml", "c", table);
        double[] numbers = [.. cells.Where(cell => cell.Attribute("t") is null && cell.HasElements).Select(cell => (double)cell)];

        Assert.Equal(fit.Coefficients.SelectMany(term => new[] { term.Estimate, term.StandardError }), numbers.Take(4));
        Assert.Contains(cells, cell => (string?)cell.Attribute("t") == "inlineStr" && cell.Value == "=HYPERLINK(\"x\")");
        Assert.Empty(Elements("xl/worksheets/sheet1.xml", "f", table));
        Assert.Contains("0.0000\"***\"", Elements("xl/styles.xml", "numFmt", table).Select(format => (string?)format.Attribute("formatCode")));
    }

    [Fact]
    public void SheetsGetDistinctLegalNames()
    {
        string[] titles = ["a/b: [c]?", "A B C", "", "'History'", new('x', 40), new('x', 41)];
        XElement[] sheets = Elements("xl/workbook.xml", "sheet", [.. titles.Select(title => new Table(title, ["h"], []))]);

        Assert.Equal(["a b c", "A B C (2)", "Table", "History (2)", new('x', 31), new string('x', 27) + " (2)"], sheets.Select(sheet => (string?)sheet.Attribute("name")));
        Assert.Throws<DataException>(() => Workbook.Save(Stream.Null));
    }

    [SeededProperty]
    public void AnyTextGivesAWellFormedSheet(string? text) =>
        Assert.Equal(1.5, (double)Elements("xl/worksheets/sheet1.xml", "v", new Table(text ?? "", [text!, "n"], [[text + "\ud800", 1.5]])).Single());

    private static XElement[] Elements(string part, string name, params Table[] tables)
    {
        using MemoryStream stream = new();
        Workbook.Save(stream, tables);
        using ZipArchive zip = new(stream);
        return [.. XElement.Load(zip.GetEntry(part)!.Open()).Descendants().Where(element => element.Name.LocalName == name)];
    }
}
