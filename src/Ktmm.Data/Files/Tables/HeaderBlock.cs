using Ktmm.Data.Files.Cells;
using Ktmm.Data.Files.Sources;

namespace Ktmm.Data.Files.Tables;

/// <summary>Sorts the rows above the first period into titles, group names, headings and units.</summary>
internal sealed class HeaderBlock(List<Row> sample, PeriodColumnFinder.Candidate periods, LoadOptions options)
{
    private readonly CellClassifier _cells = new(options);

    // The columns that need a name.
    private readonly int[] _used = [.. Enumerable.Range(0, sample.Skip(periods.FirstRow).Max(row => row.Width))
        .Where(column => column != periods.Column && sample.Skip(periods.FirstRow).Any(row => NumberText.IsNumber(row[column]) && !Remarks.IsNote(row)))];

    public TableShape ToShape()
    {
        int header = FindHeader(), first = header, last = header;
        string[] headings = [.. Enumerable.Range(0, Math.Max(sample[header].Count, periods.Column + 1)).Select(sample[header].Text)];
        if (!NamesEveryColumn(headings))
        {
            if (header + 1 < periods.FirstRow && IsText(sample[header + 1]) && Join(header, header + 1) is var below && NamesEveryColumn(below))
            {
                (headings, last) = (below, header + 1);
            }
            else if (header > 0 && sample[header - 1].Width > 1 && Join(header - 1, header) is var above
                && NamesEveryColumn(above) && _used.All(column => !sample[header][column].IsEmpty))
            {
                (headings, first) = (above, header - 1);
            }
        }

        Row[] subheadings = [.. sample[(last + 1)..periods.FirstRow].TakeWhile(IsText)];
        return new()
        {
            Titles = sample[..first],
            Header = sample[last],
            Headings = headings,
            Subheadings = subheadings,
            Body = sample[(last + 1 + subheadings.Length)..],
            PeriodColumn = periods.Column,
        };
    }

    private int FindHeader()
    {
        int[] above = [.. Enumerable.Range(0, periods.FirstRow)];
        if (options.HeaderRow is not null)
        {
            return above.LastOrDefault(index => sample[index].Number <= options.HeaderRow);
        }

        int[] named = [.. above.Where(index => sample[index].Filled > 1 && (options.PeriodColumn is null
            ? Headings.RoleOf(sample[index][periods.Column]).NamesPeriods()
            : Names.Same(sample[index].Text(periods.Column), options.PeriodColumn)))];
        if (named.Length > 0)
        {
            // A row of units may say "year" straight under the heading, and a detail above may say "Date, 2024-01-31".
            bool unitsFollow = named is [.., int upper, int lower] && sample[lower].Number == sample[upper].Number + 1 && IsText(sample[upper])
                && sample[upper].Filled >= sample[lower].Filled && !sample[upper].FilledCells().Skip(1).Any(cell => char.IsAsciiDigit(cell[0]));
            return named[unitsFollow ? ^2 : ^1];
        }

        int[] text = [.. above.Where(index => IsText(sample[index]) && _used.Any(column => !sample[index][column].IsEmpty))];
        int[] complete = [.. text.Where(index => !IsUnits(sample[index]) && NamesEveryColumn([.. Enumerable.Range(0, sample[index].Width).Select(sample[index].Text)]))];
        IEnumerable<int> preferred =
        [
            .. complete.Where(index => Headings.RoleOf(sample[index][periods.Column]) == Role.SeriesCode),
            .. complete.Where(index => !sample[index][periods.Column].IsEmpty && sample[index].Number + 3 >= sample[complete[^1]].Number).Reverse(),
            .. complete.Where(index => sample[index].Number + 1 >= sample[complete[^1]].Number),
        ];
        return preferred.FirstOrDefault(text.LastOrDefault(periods.FirstRow - 1));
    }

    private bool IsUnits(Row row) => Headings.RoleOf(row[periods.Column]) == Role.Unit || row.FilledCells().All(cell => cell is ['(' or '[', ..]);

    private bool IsText(Row row) => !_cells.Any(row, _used, CellKind.Number);

    private bool NamesEveryColumn(string[] headings) =>
        _used.Select(headings.ElementAtOrDefault).Where(name => !string.IsNullOrEmpty(name)).Distinct(Names.Comparer).Count() == _used.Length;

    /// <summary>Puts each group's name, which a merged cell leaves blank after its first column, before the headings under it.</summary>
    private string[] Join(int upper, int lower)
    {
        string[] headings = new string[Math.Max(Math.Max(sample[upper].Count, sample[lower].Count), periods.Column + 1)];
        string group = "";
        for (int column = 0; column < headings.Length; column++)
        {
            string own = sample[lower].Text(column), over = sample[upper].Text(column);
            group = column == periods.Column ? "" : over.Length > 0 || own.Length == 0 ? over : group;
            bool holdsValues = Array.BinarySearch(_used, column) >= 0 && !Headings.RoleOf(over).NamesPeriods();
            headings[column] = holdsValues ? $"{group} {own}".Trim() : over.Length > 0 ? over : own;
        }

        return headings;
    }
}
