namespace Ktmm.Data;

/// <summary>A mark that a file puts on a period or a value, such as the star of a provisional year.</summary>
public sealed record DataMark
{
    internal DataMark(string? variable, Period period, string text) => (Variable, Period, Text) = (variable, period, text);

    /// <summary>The series that is marked, or null where the mark is on the whole period.</summary>
    public string? Variable { get; }

    /// <summary>The period that is marked.</summary>
    public Period Period { get; }

    /// <summary>The mark, such as <c>*</c> or <c>(p)</c>.</summary>
    public string Text { get; }

    /// <summary>The series, the period and the mark.</summary>
    public override string ToString() => $"{Variable} {Period} {Text}".TrimStart();
}
