namespace Plimsoll;

/// <summary>The texts that are built into the executable.</summary>
internal static class Embedded
{
    public static string ReadText(string name)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
