using System.Buffers;
using Ktmm.Model.Algebra;
using Ktmm.Model.Analysis;
using Ktmm.Solver.Compilation;

namespace Ktmm.Solver.Execution;

/// <summary>
/// The numbers of one solve: a row for each period, counted from the first solved, and a column for each of the layout's.
/// Only the cells that some equation reads are filled.
/// </summary>
internal sealed class Worksheet : IDisposable
{
    private const int MostCells = 1 << 28;
    private readonly int _width, _firstRow;

    public Worksheet(Layout layout, PeriodRange range)
    {
        long cells = ((long)layout.LongestLag + range.Count + layout.LongestLead) * layout.Width;
        if (cells > MostCells)
        {
            throw new SolverException(Invariant($"Solving {range} needs {cells:N0} values, and the limit is {MostCells:N0}. Solve a shorter range."));
        }

        (Layout, Range, Periods, _width, _firstRow, Length) = (layout, range, range.Count, layout.Width, layout.LongestLag, (int)cells);
        Cells = ArrayPool<double>.Shared.Rent(Length);
        Exogenized = new int[Periods][];
        Array.Fill(Exogenized, []);
    }

    public Layout Layout { get; }

    public PeriodRange Range { get; }

    public int Periods { get; }

    public double[] Cells { get; }

    public int Length { get; }

    /// <summary>For each period, the exogenized variables in ascending order.</summary>
    public int[][] Exogenized { get; }

    public List<Problem> Warnings { get; } = [];

    public ref double this[int period, int column] => ref Cells[RowStart(period) + column];

    /// <summary>The worksheet that a solution ended with, to take derivatives at.</summary>
    public static Worksheet Of(Layout layout, Solution solution)
    {
        if (!solution.Endogenous.SequenceEqual(layout.Model.Endogenous, Names.Comparer))
        {
            throw new SolverException("The solution is of another model than this simulator's.");
        }

        Worksheet sheet = new(layout, solution.Range);
        WorksheetFiller.Fill(sheet, solution.Data, solution.Scenario, solved: true);
        return sheet;
    }

    public int RowStart(int period) => (_firstRow + period) * _width;

    public Span<double> Endogenous(int period) => Cells.AsSpan(RowStart(period), Layout.Count);

    public bool IsExogenized(int period, int column) => Exogenized[period].Length > 0 && Array.BinarySearch(Exogenized[period], column) >= 0;

    /// <summary>The endogenous values of the range, period by period.</summary>
    public double[] Results()
    {
        double[] results = GC.AllocateUninitializedArray<double>(Periods * Layout.Count);
        for (int period = 0; period < Periods; period++)
        {
            Endogenous(period).CopyTo(results.AsSpan(period * Layout.Count));
        }

        return results;
    }

    public Worksheet Copy()
    {
        Worksheet copy = new(Layout, Range);
        Cells.AsSpan(0, Length).CopyTo(copy.Cells);
        Exogenized.CopyTo(copy.Exogenized, 0);
        return copy;
    }

    /// <summary>Why a formula of an equation has no value in a period, by the checked evaluation; null if it has one.</summary>
    public Problem? Explain(int equation, Expression formula, int period)
    {
        Evaluator evaluator = new((name, at) => this[at - Range.First, Layout.Find(name)], Range.First);
        if (!double.IsNaN(evaluator.At(formula, Range.First + period)))
        {
            return null;
        }

        Equation source = Layout.Equations[equation].Equation;
        Problem cause = evaluator.Fault ?? evaluator.Missing!;
        if (cause.Variable is string name && Layout.Find(name) is >= 0 and int column && Layout.Columns[column] is { Kind: ColumnKind.Held, Source.Name: string held })
        {
            cause = cause with { Message = $"none of its cases applies, so {held} keeps its value in the data, but that is missing.", Variable = held };
        }

        string message = cause.Message.Replace(EquationForms.AddFactorName(source.Variable), "add-factor", StringComparison.Ordinal);
        return source.Error($"The equation for {source.Variable} fails in {Range.First + period}: {message}") with
        {
            Variable = cause.Variable ?? source.Variable,
            Period = Range.First + period,
            Value = cause.Value,
        };
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(Cells);
}
