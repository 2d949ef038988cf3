using System.Text.Json;
using Ktmm.Data.Json;
using Ktmm.Econometrics.Constraints;

namespace Ktmm.Econometrics.Json;

/// <summary>The restrictions and bounds of a regression in JSON.</summary>
internal static class ConstraintJson
{
    public static void Write(Utf8JsonWriter writer, ConstraintSet constraints)
    {
        writer.WriteStartObject();
        writer.WriteTexts("names", constraints.Names);
        writer.WriteList("restrictions", constraints.Restrictions, (to, restriction) =>
        {
            to.WriteStartObject();
            to.WriteString("text", restriction.Text);
            to.WriteValues("weights", restriction.Weights);
            to.WriteNumber("value", restriction.Value);
            to.WriteEndObject();
        });
        writer.WriteList("bounds", constraints.Limits, (to, limit) =>
        {
            to.WriteStartObject();
            to.WriteNumber("coefficient", limit.Coefficient);
            to.WriteBoolean("isLower", limit.Sign > 0);
            to.WriteNumber("value", limit.Value);
            to.WriteEndObject();
        });
        writer.WriteEndObject();
    }

    public static ConstraintSet Read(JsonField constraints)
    {
        string[] names = constraints["names"].Texts();
        return new(
            names,
            constraints["restrictions"].Items(item => new Restriction(item["weights"].Numbers(names.Length), item["value"].Number(), item["text"].Text())),
            constraints["bounds"].Items(
                item => new Limit(item["coefficient"].Count(most: names.Length - 1), item["value"].Number(), item["isLower"].Flag() ? 1 : -1)));
    }
}
