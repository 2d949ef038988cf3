namespace Ktmm.Kenya;

/// <summary>A specification that Hodd (1974) proposes to test against his first choice. The numbers are those of his equations.</summary>
public enum HoddRival
{
    /// <summary>Consumption follows disposable income (6), and not GDP (5).</summary>
    ConsumptionFromDisposableIncome,

    /// <summary>Traditional dwellings wear out at a rate that is linear in rainfall (13), and not fixed (10).</summary>
    DwellingsWithRainfall,

    /// <summary>Traditional dwellings wear out in proportion to rainfall (14).</summary>
    DwellingsWithProportionalRainfall,

    /// <summary>Desired capital follows expected profits, and not expected value added (19).</summary>
    InvestmentFromExpectedProfits,

    /// <summary>Desired capital equates its marginal product with the interest rate (21).</summary>
    InvestmentNeoclassical,

    /// <summary>The desired ratio of capital to output has a trend.</summary>
    InvestmentWithTrend,

    /// <summary>Expectations shift from 1958 to 1963.</summary>
    InvestmentWithInstabilityFrom1958,

    /// <summary>Expectations shift from 1960 to 1963.</summary>
    InvestmentWithInstabilityFrom1960,

    /// <summary>Capital adjusts at a speed that depends on the interest rate.</summary>
    InvestmentWithExternalFinance,

    /// <summary>Capital adjusts at a speed that depends on the sector's profit rate.</summary>
    InvestmentWithInternalFinance,

    /// <summary>Imports answer to relative prices (30), as well as to the gap between demand and supply (29).</summary>
    ImportsWithPrices,

    /// <summary>Desired employment equates its marginal product with earnings, and is not a fixed ratio to output.</summary>
    EmploymentNeoclassical,

    /// <summary>The weights of costs in prices move with the volume of imports (36), and are not fixed (35).</summary>
    PricesWithImportVolume,
}
