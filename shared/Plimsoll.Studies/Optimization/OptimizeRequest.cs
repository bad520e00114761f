using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Optimization;

/// <summary>A search for the best design whose probability of failure meets a target.</summary>
/// <param name="Subject">The problem or the asset.</param>
/// <param name="Ranges">The design variables.</param>
/// <param name="Minimize">The cost, as a formula of the design; null if something is to be maximised.</param>
/// <param name="Maximize">The formula to make as high as it can be; null if a cost is to be minimised.</param>
/// <param name="Target">The highest probability of failure allowed.</param>
/// <param name="TimeBasis">For an asset, step or year. For a problem, a label such as life.</param>
/// <param name="HoldUpperEnd">Whether the upper end of the 95% interval must meet the target.</param>
/// <param name="Seed">The seed of the samples.</param>
internal sealed record OptimizeRequest(
    StudySubject Subject,
    DesignRange[] Ranges,
    string? Minimize,
    string? Maximize,
    double Target,
    string TimeBasis,
    bool HoldUpperEnd,
    long Seed
)
{
    public bool IsAnnual => Subject.Asset is not null && TimeBasis == "year";

    public bool Maximizes => Maximize is not null;
}

/// <summary>A design variable, by its slot, and the ends of its range.</summary>
internal sealed record DesignRange(int Slot, double Low, double High);
