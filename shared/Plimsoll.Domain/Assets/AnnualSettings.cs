using Plimsoll.Domain.Sea;

namespace Plimsoll.Domain.Assets;

/// <summary>What a site file says of an asset's annual probability.</summary>
/// <param name="Target">The annual probability of failure that is accepted; null if none is stated.</param>
/// <param name="DesignLevels">Return levels from outside the record, at most one for a variable.</param>
internal sealed record AnnualSettings(double? Target, DesignLevel[] DesignLevels)
{
    public static AnnualSettings None { get; } = new(Target: null, DesignLevels: []);
}

/// <summary>A return level as a metocean report states it.</summary>
/// <param name="Variable">The variable whose maxima it describes.</param>
/// <param name="Years">The return period.</param>
/// <param name="Level">The value that storms pass once in that period, on average.</param>
/// <param name="Variation">The standard error of the level, as a share of it.</param>
internal sealed record DesignLevel(SeaVariable Variable, double Years, double Level, double Variation)
{
    /// <summary>Its part of a stored fingerprint.</summary>
    public string FingerprintText => FormattableString.Invariant($"{Variable.Name()} {Years} {Level} {Variation}");
}
