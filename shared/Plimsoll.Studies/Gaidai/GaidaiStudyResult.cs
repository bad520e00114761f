using Plimsoll.Domain.Assets;
using Plimsoll.Statistics;

namespace Plimsoll.Studies.Gaidai;

/// <summary>The risk that any channel passes its limit. Every probability is within the settings' horizon.</summary>
/// <param name="Settings">The limits and the horizon.</param>
/// <param name="Pf">The probability over all the records, with its nominal 95% band.</param>
/// <param name="Bootstrap">The same with a block bootstrap's band; null for several records, or a short one.</param>
/// <param name="Level">
/// The share of the limits that is passed with the settings' probability; null for several records, or if unknown.
/// </param>
/// <param name="Governing">The record that adds most to the probability.</param>
/// <param name="HasSeveralRecords">Whether there were other records beside that one.</param>
/// <param name="Channels">Each limit alone, in the governing record.</param>
/// <param name="Ladder">The governing record's probability for each number of conditioning peaks.</param>
/// <param name="Warnings">Why the probability should be read with care.</param>
internal sealed record GaidaiStudyResult(
    GaidaiSettings Settings,
    Estimate Pf,
    Estimate? Bootstrap,
    double? Level,
    SeaStateRecord Governing,
    bool HasSeveralRecords,
    ChannelRisk[] Channels,
    LadderRung[] Ladder,
    string[] Warnings
)
{
    /// <summary>The channel that is likeliest to pass its limit.</summary>
    public string GoverningChannel => Channels[Governing.Rates.Governing].Name;
}

/// <summary>One limit alone. Its properties are in the JSON of the gaidai command.</summary>
/// <param name="Name">The name of the channel that has the limit.</param>
/// <param name="Limit">The limit, in the channel's unit.</param>
/// <param name="Peaks">How many peaks the channel had on the limit's side.</param>
/// <param name="Largest">The largest of those, in the channel's unit.</param>
/// <param name="Pf">Null if no tail could be fitted.</param>
internal sealed record ChannelRisk(string Name, double Limit, long Peaks, double Largest, double? Pf);

/// <summary>The probability with K conditioning peaks. Its properties are in the JSON of the gaidai command.</summary>
internal sealed record LadderRung(int K, double? Pf);
