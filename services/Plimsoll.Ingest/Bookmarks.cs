using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>Where each source left off. A bookmark is stored with the input that it follows, or not at all.</summary>
internal static class Bookmarks
{
    public static StateKey<string> KeyFor(string source) => new($"bookmark/{source}");
}
