using Plimsoll.Feeds.Ndbc;
using Plimsoll.Feeds.Providers;
using Plimsoll.Feeds.Tables;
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

    /// <summary>The station of each row; empty if the file names none.</summary>
    public IReadOnlyList<string> Stations { get; init; } = [];

    /// <summary>How each column of a table was understood.</summary>
    public ColumnUse[] Columns { get; init; } = [];

    /// <summary>What was assumed or left out.</summary>
    public string[] Notes { get; init; } = [];

    public IEnumerable<string> Warnings => Notes.Concat(Damage.Warnings(Name));

    /// <exception cref="BadInputException">The file is missing, or holds no observations that we can read.</exception>
    public static FeedFile Read(string path) => Parse(path, TextFile.Read(path, MaxBytes).Text);

    /// <exception cref="BadInputException">The content holds no observations that we can read.</exception>
    public static FeedFile Read(string name, Stream content) => Parse(name, TextFile.Read(name, content, MaxBytes).Text);

    /// <exception cref="BadInputException">It has no row.</exception>
    public FeedFile WithRows() => Observations.Count > 0
        ? this
        : throw new BadInputException(Damage.Lines > 0 ? $"{Name}: no row can be read. The first: {Damage.Warnings(Name).First()}" : $"{Name}: it has a header but no observations.");

    private static FeedFile Parse(string name, string text) => text.AsSpan().TrimStart()[0] is '{' or '[' ? JsonTables.Read(name, text, ColumnMap.None)
        : text.AsSpan().TrimStart()[0] == '<' || NdbcReader.Recognises(text) ? NdbcReader.Read(name, text)
        : ProviderTables.Read(TextTable.Parse(name, text), "csv", ColumnMap.None);
}
