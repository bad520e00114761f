using Plimsoll.Feeds.Ndbc;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds;

/// <summary>The content of a data file, as written: before quality control, in its own order and with repeated times kept.</summary>
/// <param name="Name">What to call it in messages.</param>
/// <param name="Format">The name of its format.</param>
/// <param name="Observations">Its rows.</param>
/// <param name="Damage">What could not be read.</param>
internal sealed record FeedFile(string Name, string Format, IReadOnlyList<Observation> Observations, Damage Damage)
{
    /// <summary>The most that a data file may hold, unpacked.</summary>
    public const int MaxBytes = 128 << 20;

    /// <exception cref="BadInputException">The file is missing, or holds no observations that we can read.</exception>
    public static FeedFile Read(string path) => NdbcReader.Read(path, TextFile.Read(path, MaxBytes).Text);

    /// <exception cref="BadInputException">The content holds no observations that we can read.</exception>
    public static FeedFile Read(string name, Stream content) => NdbcReader.Read(name, TextFile.Read(name, content, MaxBytes).Text);
}
