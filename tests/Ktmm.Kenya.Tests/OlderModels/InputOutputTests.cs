namespace Ktmm.Kenya.Tests.OlderModels;

public class InputOutputTests
{
    private static readonly InputOutputTable Table = Hodd.InputOutput;
    private static readonly Sector[] Sectors = Enum.GetValues<Sector>();
    private static readonly SectorValues Ones = new(1, 1, 1, 1, 1);

    [Fact]
    public void EachColumnSumsToOneWithinItsLastDigit() =>
        Assert.All(Sectors, sector => Close.Equal(1, Table.Inputs(sector).Total + Table.ValueAddedShares[sector], 1.0001e-4));

    [Fact]
    public void TotalInputsAreDomesticPlusImportedExceptServicesIntoServices()
    {
        foreach (Sector user in Sectors)
        {
            foreach (Sector supplier in Sectors)
            {
                double excess = Table.DomesticInputs(user)[supplier] + Table.ImportedInputs(user)[supplier] - Table.Inputs(user)[supplier];
                Close.Equal((user, supplier) == (Sector.Services, Sector.Services) ? 0.0002 : 0, excess, 1e-12, $"{supplier} into {user}");
            }
        }
    }

    [Fact]
    public void IndustryAloneImportsWhatItsColumnSaysItUses()
    {
        ImportGapResult gap = Table.ImportGap(valueAdded: new(0, 0, 37.30, 0, 0), finalDemand: new(0, 0, 80, 0, 0));

        Close.Equal(100, gap.GrossOutput.Industry, 1e-12);
        Assert.All(Sectors, sector => Close.Equal(new SectorValues(0, 18.35, 13, 11.33, 0.02)[sector], gap.Imports[sector], 1e-12));
        Close.Equal(0, gap.Discrepancy, 1e-12);
    }

    [Fact]
    public void BasePricesReproduceThemselvesAndTheTwoPriceEquationsAreInverses()
    {
        SectorValues valueAdded = new(1.1, 1.3, 0.9, 1.2, 1.5), imports = new(1, 1.2, 1.4, 1.1, 1);

        Assert.All(Sectors, sector => Close.Equal(1, Table.OutputPrices(Ones, Ones)[sector], 5e-4));
        Assert.All(Sectors, sector => Close.Equal(valueAdded[sector], Table.ValueAddedPrices(Table.OutputPrices(valueAdded, imports), imports)[sector], 1e-12));
    }

    [Fact]
    public void DearerImportedManufacturesSqueezeValueAddedByTheirShareOfIt() =>
        Close.Equal(1 - (0.1 * 16.43 / 37.30), Table.ValueAddedPrices(Ones, Ones with { Industry = 1.1 }).Industry, 1e-12);

    [Fact]
    public void ConsumptionSharesAreScaledToOne()
    {
        Close.Equal(1, Table.ConsumptionShares.Total, 1e-12);
        Close.Equal(32.9 / 99.9, Table.ConsumptionShares.Traditional, 1e-12);
    }

    [Fact]
    public void AMissingValueIsRefusedWithItsSector() =>
        Assert.Equal("Services", Assert.Throws<DataException>(() => Table.ImportGap(Ones, Ones with { Services = double.NaN })).Variable);
}
