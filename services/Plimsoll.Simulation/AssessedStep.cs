using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Structures;

namespace Plimsoll.Simulation;

/// <summary>One asset's figures in one sea state, while they are being worked out.</summary>
internal sealed class AssessedStep(SeaState sea, Figure now, FailureProbability? observed = null)
{
    public SeaState Sea => sea;

    /// <summary>The central result behind pf_now; null unless every variable of the asset was observed.</summary>
    public FailureProbability? Observed => observed;

    /// <summary>The different seas that the step held; null unless every variable of the asset was observed.</summary>
    public StepSeas? Seas { get; init; }

    /// <summary>What those seas are the environment of. With motions it is not the asset's usual structure.</summary>
    public Structure? Structure { get; init; }

    /// <summary>Finds the name of the limit state that governs; null if there is none to find.</summary>
    public Func<string?> FindGoverning { get; init; } = () => null;

    /// <summary>pf_now. A block that knows it more exactly may replace it, together with its method.</summary>
    public Figure Now { get; set; } = now;

    /// <summary>How pf_now was found.</summary>
    public SolvedBy Method { get; set; } = observed?.Method ?? SolvedBy.Unstated;

    /// <summary>The figures of the asset's blocks.</summary>
    public RowDraft Row { get; } = new();
}
