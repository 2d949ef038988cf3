namespace Ktmm.Tests.Support;

/// <summary>Finds the files that tests read.</summary>
internal static class Paths
{
    public static string Root { get; } = FindRoot();

    /// <summary>A file committed under <c>tests/fixtures</c>.</summary>
    public static string Fixture(string relativePath) => Path.Combine(Root, "tests", "fixtures", relativePath);

    /// <summary>A file that the project may not hold, in the folder beside the checkout.</summary>
    public static string Shared(string relativePath) => Path.GetFullPath(Path.Combine(Root, "..", "shared", relativePath));

    public static string? SkipWithoutShared => Directory.Exists(Shared("reference")) ? null : "Needs the folder ../shared.";

    private static string FindRoot()
    {
        DirectoryInfo folder = new(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Ktmm.Core.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("Tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
