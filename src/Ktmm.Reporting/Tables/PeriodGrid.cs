namespace Ktmm.Reporting.Tables;

/// <summary>Lays labelled series out against periods, across or down.</summary>
internal sealed class PeriodGrid(params string[] labelHeadings)
{
    private const int MostPeriodsAcross = 12;

    private readonly List<(Series Values, string[] Labels)> _lines = [];

    public string Description { get; init; } = "";

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<Problem> Warnings { get; init; } = [];

    /// <summary>Whether a first label that repeats the one above it is left unprinted.</summary>
    public bool Grouped { get; init; }

    public void Add(Series values, params string[] labels) => _lines.Add((values, labels));

    public Table ToTable(string title, TableOptions? options)
    {
        options ??= new();
        PeriodRange range = SeriesSet.Range([.. _lines.Select(line => line.Values)], options.Range);
        Cell[][] cells = [.. _lines.Select(line => Cells(line.Values, range, options))];
        bool down = options.PeriodsDown ?? range.Count > Math.Max(MostPeriodsAcross, _lines.Count);
        IEnumerable<string> headings = down
            ? _lines.Select(line => string.Join(", ", line.Labels.Where(label => label.Length > 0))).Prepend("Period")
            : labelHeadings.Concat(range.Select(period => period.ToString()));
        IEnumerable<IEnumerable<Cell>> rows = down
            ? range.Select((period, index) => cells.Select(line => line[index]).Prepend(period))
            : cells.Select((line, index) => Labels(index).Concat(line));
        return new(title, headings, rows)
        {
            Description = Description,
            Notes = [.. options.ForecastFrom <= range.Last ? [$"Forecast from {options.ForecastFrom}."] : Array.Empty<string>(), .. Notes],
            Warnings = Warnings,
        };
    }

    private static Cell[] Cells(Series series, PeriodRange range, TableOptions options)
    {
        double largest = range.Select(period => Math.Abs(series[period])).Where(double.IsFinite).Append(0).Max();
        int? decimals = options.Decimals ?? largest switch
        {
            0 => 0,
            < 1e-5 or >= 1e15 => null,
            _ => Math.Max(0, 3 - (int)Math.Floor(Math.Log10(largest))),
        };
        return [.. range.Select(period => new Cell(series[period], decimals) { IsForecast = period >= options.ForecastFrom })];
    }

    private IEnumerable<Cell> Labels(int line) => _lines[line].Labels.Select((label, column) =>
        new Cell(label) { Shown = Grouped && column == 0 && line > 0 && label.Length > 0 && _lines[line - 1].Labels[0] == label ? "" : null });
}
