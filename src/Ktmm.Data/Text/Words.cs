namespace Ktmm.Data.Text;

/// <summary>Words for messages.</summary>
internal static class Words
{
    public static string Word(this Frequency frequency) => frequency switch
    {
        Frequency.Annual => "annual",
        Frequency.Quarterly => "quarterly",
        _ => "monthly",
    };
}
