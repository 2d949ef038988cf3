using FsCheck;
using Ktmm.Data.Files;

namespace Ktmm.Data.Tests.Files;

public sealed class SaveTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("ktmm");

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("=HYPERLINK(\"x\")", "\"'=HYPERLINK(\"\"x\"\")\"")]
    [InlineData("+a", "'+a")]
    [InlineData("-a", "'-a")]
    [InlineData("@a", "'@a")]
    [InlineData("'=a", "''=a")]
    [InlineData("'a", "'a")]
    [InlineData("<script>", "<script>")]
    [InlineData("a;=b", "\"a;=b\"")]
    [InlineData("a,\nb", "\"a,\nb\"")]
    [InlineData("İş", "İş")]
    public void NameStaysTextAndComesBack(string name, string written)
    {
        string path = In("data.csv");
        new Databank([new Series(name, Period.Annual(2001), [-1.5, double.NaN])]).Save(path);
        Assert.Equal($"period,{written}\n2001,-1.5\n2002,\n", File.ReadAllText(path));
        Assert.Equal(name, Assert.Single(Databank.Load(path)).Name);
    }

    [Theory]
    [InlineData("1")]
    [InlineData("2001")]
    [InlineData("20001")]
    [InlineData("2001Q4")]
    [InlineData("2001M12")]
    public void NamesThatLookLikeLayoutComeBack(string first)
    {
        string[] names = ["year", "quarter", "month", "period", "value", "country", "code", "notes", "2001", "2002", "NA", "Total", "# of firms"];
        foreach (string[] chosen in names.Select(name => (string[])[name]).Append(names))
        {
            Databank data = new(chosen.Select(name => new Series(name, Period.Parse(first), name == "year" ? [2001, 2002] : [1, 1.234])));
            Assert.All((DataFormat[])[DataFormat.Csv, DataFormat.Tsv], format => Assert.Equal(Table.Show(data), Table.Show(RoundTrip(data, format))));
        }
    }

    [SeededProperty]
    public void EveryDoubleComesBackExactly(NonEmptyArray<DoNotSize<long>> bits, bool tabs)
    {
        double[] values = [.. bits.Get.Select(item => BitConverter.Int64BitsToDouble(item.Item)).Select(value => double.IsFinite(value) ? value : double.NaN), double.NaN, -0.0];
        Series back = RoundTrip(new([new Series("x", Period.Quarterly(1999, 3), values)]), tabs ? DataFormat.Tsv : DataFormat.Csv)["x"];
        Assert.Equal(values.Select(BitConverter.DoubleToInt64Bits), back.Values.Select(BitConverter.DoubleToInt64Bits));
    }

    [Fact]
    public void FailedSaveLeavesTheOldFileWhole()
    {
        string path = In("data.csv");
        File.WriteAllText(path, "old");
        DataException error = Assert.Throws<DataException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write(new byte[100_000]);
            throw new IOException("No space left.");
        }));
        Assert.Equal((path, "old"), (error.File, File.ReadAllText(path)));
        Assert.Single(_folder.GetFiles());
    }

    [Theory]
    [InlineData("data.xlsx", ".csv")]
    [InlineData("absent/data.csv", "folder")]
    public void ImpossibleSaveIsRefused(string name, string cause)
    {
        Assert.Contains(cause, Assert.Throws<DataException>(() => Databank.Empty.Save(In(name))).Message, StringComparison.Ordinal);
        Assert.Empty(_folder.GetFileSystemInfos());
    }

    [Fact]
    public void ReadOnlyFileIsNotReplaced()
    {
        FileInfo file = new(In("data.csv"));
        File.WriteAllText(file.FullName, "old");
        file.IsReadOnly = true;
        Assert.Throws<DataException>(() => Databank.Empty.Save(file.FullName));
        file.IsReadOnly = false;
        Assert.Equal("old", File.ReadAllText(file.FullName));
    }

    private static Databank RoundTrip(Databank data, DataFormat format)
    {
        MemoryStream stream = new();
        data.Save(stream, format);
        stream.Position = 0;
        return Databank.Load(stream);
    }

    private string In(string name) => Path.Combine(_folder.FullName, name);
}
