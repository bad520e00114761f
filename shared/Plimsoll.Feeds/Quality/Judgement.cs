namespace Plimsoll.Feeds.Quality;

/// <summary>The quality flags of IOOS QARTOD, with their numbers.</summary>
internal enum QualityFlag
{
    Pass = 1,
    Suspect = 3,
    Fail = 4,
    Missing = 9,
}

/// <summary>A value's worst flag, and the test that raised it; none for a value that passes or is missing.</summary>
internal readonly record struct Judgement(QualityFlag Flag, string? Test = null)
{
    /// <summary>Whether the value may be used: suspect ones are.</summary>
    public bool IsUsable => Flag <= QualityFlag.Suspect;
}
