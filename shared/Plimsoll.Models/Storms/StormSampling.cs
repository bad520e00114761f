namespace Plimsoll.Models.Storms;

/// <summary>
/// How storms are drawn. The stream takes the defaults for every asset and every fit, so that figures differ because
/// their assets or their records do, and not by chance.
/// </summary>
internal sealed record StormSampling
{
    public long Seed { get; init; }

    /// <summary>How many times the usual number of storms to draw.</summary>
    public int Effort { get; init; } = 1;

    /// <summary>Groups of episodes, such as those of each month, whose own risk is to be resolved.</summary>
    public Func<Episode, bool>[] Groups { get; init; } = [_ => true];
}
