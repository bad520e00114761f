namespace Plimsoll.Feeds;

/// <summary>Tells binary formats by their first bytes.</summary>
internal static class FileSignatures
{
    public static bool IsGzip(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, ..];

    /// <summary>A zip archive, which may be empty. An .xlsx workbook is one too.</summary>
    public static bool IsZip(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    public static bool IsZipWithEntries(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>The fourth byte is the version of the format.</summary>
    public static bool IsClassicNetCdf(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..];

    public static bool IsHdf5(ReadOnlySpan<byte> bytes) => bytes is [0x89, (byte)'H', (byte)'D', (byte)'F', ..];

    /// <summary>The eighth byte is the edition of the format.</summary>
    public static bool IsGrib(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith("GRIB"u8) && bytes[4..] is [_, _, _, 1 or 2, ..];

    /// <summary>The container of .xls workbooks, and of .xlsx workbooks with a password.</summary>
    public static bool IsCompoundDocument(ReadOnlySpan<byte> bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>OpenFAST's output has no signature, but starts with the number of its layout in two bytes.</summary>
    public static bool IsFastBinary(ReadOnlySpan<byte> bytes) => bytes is [>= 1 and <= 4, 0, ..];
}
