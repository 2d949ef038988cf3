using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Ktmm.Solver.Tests.Documents;

/// <summary>The schema in docs, as a check on what we write.</summary>
internal static class PublishedSchema
{
    private static readonly JsonSchema Schema = JsonSchema.FromFile(Path.Combine(Paths.Root, "docs", "schema", "ktmm-v1.schema.json"));

    public static bool Accepts(string json)
    {
        using JsonDocument document = JsonDocument.Parse(json);
        return Schema.Evaluate(document.RootElement).IsValid;
    }

    /// <summary>Checks a result's document, and gives the result within it.</summary>
    public static JsonNode ResultOf(string json)
    {
        Assert.True(Accepts(json));
        return JsonNode.Parse(json)["result"];
    }
}
