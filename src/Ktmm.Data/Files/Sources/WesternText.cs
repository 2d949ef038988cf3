namespace Ktmm.Data.Files.Sources;

/// <summary>Any bytes can be decoded as Windows-1252, so this judges whether the result could be a Western European language.</summary>
internal static class WesternText
{
    private const int LongestRunOfAccents = 2;

    // Unassigned, but for 0x83, which leads Japanese katakana.
    private static ReadOnlySpan<byte> Unlikely => [0x81, 0x83, 0x8D, 0x8F, 0x90, 0x9D];

    // The euro sign, ellipsis, quotes, bullet, dashes and no-break space.
    private static ReadOnlySpan<byte> Punctuation => [0x80, 0x85, 0x91, 0x92, 0x93, 0x94, 0x95, 0x96, 0x97, 0xA0, 0xAB, 0xBB];

    /// <summary>The offset of the first sign of another script or of damaged UTF-8, or -1.</summary>
    public static int FirstOddity(ReadOnlySpan<byte> bytes)
    {
        int run = 0;
        for (int offset = 0; offset < bytes.Length; offset++)
        {
            if (bytes[offset] < 0x80)
            {
                run = 0;
                continue;
            }

            run = Punctuation.Contains(bytes[offset]) ? 0 : run + 1;
            if (run > LongestRunOfAccents || Unlikely.Contains(bytes[offset])
                || bytes[offset..] is [0xC2 or 0xC3, >= 0x80 and < 0xC0, ..] or [0xE2, 0x80 or 0x82, ..])
            {
                return offset;
            }
        }

        return -1;
    }
}
