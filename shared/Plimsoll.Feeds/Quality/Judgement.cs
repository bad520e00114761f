using System.Runtime.CompilerServices;

namespace Plimsoll.Feeds.Quality;

/// <summary>The quality flags of IOOS QARTOD, with their numbers.</summary>
internal enum QualityFlag
{
    Pass = 1,
    Suspect = 3,
    Fail = 4,
    Missing = 9,
}

/// <summary>What quality control says of one value.</summary>
/// <param name="Flag">The worst flag of any test.</param>
/// <param name="Test">The test that raised the flag; null for a value that passes or is missing.</param>
internal readonly record struct Judgement(QualityFlag Flag, string? Test = null)
{
    /// <summary>
    /// Whether the value may be used. A suspect one may, unless it would pass a dead sensor off as calm.
    /// </summary>
    public bool IsUsable => Flag <= QualityFlag.Suspect && Test != CollapseTest.Name;

    /// <summary>Adds the outcome of another test. Of two tests with the same flag, the first is named.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Judgement With(QualityFlag flag, string test) => flag > Flag ? new Judgement(flag, test) : this;
}
