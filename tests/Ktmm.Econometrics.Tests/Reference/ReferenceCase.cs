using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;

namespace Ktmm.Econometrics.Tests.Reference;

/// <summary>One case of <c>tests/fixtures/econometrics</c>: its data, its inputs and the peers' results.</summary>
internal sealed class ReferenceCase(JsonElement json)
{
    private static readonly ConcurrentDictionary<string, ReferenceCase[]> Topics = new();
    private static readonly ConcurrentDictionary<string, Databank> Files = new();

    public JsonElement Json => json;

    public string Id => json.GetProperty("id").GetString();

    public string Kind => json.GetProperty("kind").GetString();

    public JsonElement Options => json.GetProperty("options");

    public Databank Data => LoadData(json.GetProperty("data").GetString());

    public PeriodRange Sample => new(PeriodOf(json.GetProperty("sample")[0]), PeriodOf(json.GetProperty("sample")[1]));

    public ReferenceEquation Equation => ReferenceEquation.Parse(json.GetProperty("equation").GetString(), Data);

    public static IReadOnlyList<ReferenceCase> All(string topic) => Topics.GetOrAdd(topic, name =>
        [.. JsonDocument.Parse(File.ReadAllText(Paths.Fixture($"econometrics/{name}.json"))).RootElement
            .GetProperty("cases").EnumerateArray().Select(item => new ReferenceCase(item))]);

    /// <summary>The id of every case of a topic, for <c>[MemberData]</c>.</summary>
    public static TheoryData<string> Ids(string topic) => [.. All(topic).Select(item => item.Id)];

    public static ReferenceCase Get(string topic, string id) => All(topic).Single(item => item.Id == id);

    public static Databank LoadData(string file) => Files.GetOrAdd(file, name =>
    {
        string[][] rows = [.. File.ReadLines(Paths.Fixture($"econometrics/{name}")).Select(line => line.Split(','))];
        return new(rows[0].Skip(1).Select((column, index) => new Series(column, Period.Parse(rows[1][0]),
            rows.Skip(1).Select(row => row[index + 1] is "" or "NA" ? double.NaN : double.Parse(row[index + 1], CultureInfo.InvariantCulture)))));
    });

    public static Period PeriodOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number ? Period.Annual(value.GetInt32())
        : int.TryParse(value.GetString(), CultureInfo.InvariantCulture, out int year) ? Period.Annual(year) : Period.Parse(value.GetString());

    /// <summary>A number, a list or a matrix, row by row.</summary>
    public static double[] Numbers(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray().SelectMany(Numbers)] : [value.GetDouble()];

    public Series Term(string text) => ReferenceTerms.Evaluate(text, Data);

    /// <summary>The series of a list of terms, less the constant <c>1</c>.</summary>
    public Series[] Terms(JsonElement list) => [.. list.EnumerateArray().Select(item => item.GetString()).Where(text => text != "1").Select(Term)];

    /// <summary>What each peer reports under a convention and a key.</summary>
    public IEnumerable<(string Peer, JsonElement Value)> Expected(string convention, string key) =>
        from result in json.GetProperty("results").EnumerateArray()
        where result.GetProperty("convention").GetString() == convention && result.GetProperty("values").TryGetProperty(key, out _)
        select (result.GetProperty("peer").GetString(), result.GetProperty("values").GetProperty(key));

    public void Check(string convention, string key, double? actual, double tolerance = 1e-8) => Check(convention, key, [actual ?? double.NaN], tolerance);

    /// <summary>Compares with every peer that reports the key, of which there must be one. Values below 1e-4 count as 1e-4.</summary>
    public void Check(string convention, string key, IEnumerable<double> actual, double tolerance = 1e-8)
    {
        double[] values = [.. actual];
        Assert.True(Expected(convention, key).Any(), $"{Id} has no {key} under {convention}.");
        foreach ((string peer, JsonElement value) in Expected(convention, key))
        {
            double[] expected = Numbers(value);
            Assert.Equal(expected.Length, values.Length);
            for (int index = 0; index < values.Length; index++)
            {
                Close.Equal(expected[index], values[index], tolerance, FormattableString.Invariant($"{Id}, {convention}, {key}[{index}], {peer}"), floor: 1e-4);
            }
        }
    }
}
