using System.Globalization;
using System.Text.RegularExpressions;

namespace Ktmm.Econometrics.Tests.Reference;

/// <summary>Evaluates the terms of the reference files with the operators of <see cref="Series"/>.</summary>
internal sealed partial class ReferenceTerms(Queue<string> tokens, Databank data)
{
    private PeriodRange Range => data.Range.Value;

    public static Series Evaluate(string text, Databank data)
    {
        Queue<string> tokens = new(Token().Matches(text).Select(match => match.Value));
        Series series = new ReferenceTerms(tokens, data).Sum();
        Assert.Empty(tokens);
        return series;
    }

    [GeneratedRegex(@"\(-\d+\)|@year=|@?\w+|\S")]
    private static partial Regex Token();

    private static int Integer(string text) => int.Parse(text.Trim('(', ')'), CultureInfo.InvariantCulture);

    private bool Take(string token) => tokens.TryPeek(out string next) && next == token && tokens.TryDequeue(out _);

    private Series Sum()
    {
        Series sum = Power();
        while (tokens.TryPeek(out string next) && next is "+" or "-")
        {
            sum = tokens.Dequeue() == "+" ? sum + Power() : sum - Power();
        }

        return sum;
    }

    private Series Power()
    {
        Series series = Primary();
        if (tokens.TryPeek(out string next) && next.StartsWith("(-", StringComparison.Ordinal))
        {
            series = series.Lag(-Integer(tokens.Dequeue()));
        }

        return Take("^") ? series.Pow(Integer(tokens.Dequeue())) : series;
    }

    private Series Primary() => tokens.Peek() == "(" ? Bracket() : tokens.Dequeue() switch
    {
        "log" => Bracket().Log(),
        "d" => Bracket().Diff(),
        "dlog" => Bracket().LogDiff(),
        "@seas" => Series.SeasonalDummy(Range, (int)Bracket().Values[0]),
        "@year=" => Series.Dummy(Range, Period.Annual(Integer(tokens.Dequeue()))),
        "@year" => Series.Generate("@year", Range, period => period.Year),
        "@trend" => Series.Trend(Range),
        string number when char.IsDigit(number[0]) => Series.Constant(number, Range, Integer(number)),
        string name => data[name],
    };

    private Series Bracket()
    {
        Assert.True(Take("("));
        Series inside = Sum();
        Assert.True(Take(")"));
        return inside;
    }
}
