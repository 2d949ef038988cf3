using System.Globalization;
using System.Text;

namespace Ktmm.Data.Tests.Files;

/// <summary>Loads tables written in a test, with a slash between spaces for a line end, and prints databanks on one line.</summary>
internal static class Table
{
    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text.Replace(" / ", "\n", StringComparison.Ordinal) + "\n");

    public static LoadResult Load(string text, LoadOptions options = null) => Load(Bytes(text), options);

    public static LoadResult Load(byte[] bytes, LoadOptions options = null) => Databank.LoadWithReport(new MemoryStream(bytes), options);

    public static string Read(string text, LoadOptions options = null) => Show(Load(text, options).Data);

    public static DataException Refusal(string text, LoadOptions options = null) => Assert.Throws<DataException>(() => Load(text, options));

    /// <summary>As <c>2001..2002 x=1,2 y=3,NaN</c>.</summary>
    public static string Show(Databank data) =>
        $"{data.Range} " + string.Join(' ', data.Select(series => $"{series.Name}={string.Join(',', series.Values.Select(value => value.ToString(CultureInfo.InvariantCulture)))}"));
}
