using System.Text.Json;
using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Hosting.Live;

/// <summary>
/// A value that a process keeps beside its databases, for when those or its site files fail. It can do without any of
/// them, so one that cannot be read or written is as if it were not there.
/// </summary>
internal static class SmallFile
{
    private const int Format = 1;

    public static T? Read<T>(string path)
        where T : class
    {
        try
        {
            var stored = StoredJson.Plain.Decode<Versioned<T>>(File.ReadAllBytes(path));
            return stored.Format == Format ? stored.Value : null;
        }
        catch (Exception error) when (error is JsonException || IsFaultOfDisk(error))
        {
            return null;
        }
    }

    public static void Write<T>(string path, T value)
    {
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            // The address of a hook may be a secret.
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        Try(() =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using (var file = new FileStream(path + ".part", options))
            {
                file.Write(StoredJson.Plain.Encode(new Versioned<T>(Format, value)));
                file.Flush(flushToDisk: true);
            }

            File.Move(path + ".part", path, overwrite: true);
        });
    }

    public static void Delete(string path) => Try(() => File.Delete(path));

    private static bool IsFaultOfDisk(Exception error) => error is IOException or UnauthorizedAccessException;

    private static void Try(Action change)
    {
        try
        {
            change();
        }
        catch (Exception error) when (IsFaultOfDisk(error))
        {
            // A disk that fails is reported by the databases on it.
        }
    }

    private sealed record Versioned<T>(
        [property: JsonPropertyName("format")] int Format,
        [property: JsonPropertyName("value")] T Value
    );
}
