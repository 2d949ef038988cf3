namespace Ktmm.Data.Text;

/// <summary>How names compare, and which one a mistyped name probably meant.</summary>
internal static class Names
{
    private const int LongestCompared = 64;

    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    public static bool Same(string? left, string? right) => string.Equals(left, right, StringComparison.OrdinalIgnoreCase);

    /// <summary>A sentence that offers the nearest name, with a space before it; empty where none is near.</summary>
    public static string Suggest(string name, IEnumerable<string> known)
    {
        string? nearest = null;
        int best = Math.Max(2, name.Length / 2) + 1;
        foreach (string candidate in known)
        {
            if (name.Length <= LongestCompared && Math.Abs(candidate.Length - name.Length) < best && Distance(name, candidate) is int distance && distance < best)
            {
                (nearest, best) = (candidate, distance);
            }
        }

        return nearest is null ? "" : $" Did you mean {nearest}?";
    }

    /// <summary>The first few names, with a count of the rest.</summary>
    public static string List(IEnumerable<string> names, int most = 8)
    {
        string[] all = [.. names];
        return string.Join(", ", all.Take(most)) + (all.Length > most ? Invariant($" and {all.Length - most} more") : "");
    }

    private static int Distance(string left, string right)
    {
        int[] row = [.. Enumerable.Range(0, right.Length + 1)];
        foreach (char letter in left)
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                int replace = diagonal + (char.ToUpperInvariant(letter) == char.ToUpperInvariant(right[j - 1]) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replace, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[^1];
    }
}
