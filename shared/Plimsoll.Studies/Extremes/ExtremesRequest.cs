using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Extremes;

/// <summary>The long-term extremes of a response, to be found by importance sampling.</summary>
/// <param name="Subject">The asset whose response is studied.</param>
/// <param name="Response">Which response, and how to run it.</param>
/// <param name="Years">The return periods.</param>
/// <param name="Samples">The runs for each case of the fitted tails; null for the default.</param>
/// <param name="Seed">The seed of the samples.</param>
internal sealed record ExtremesRequest(
    StudySubject Subject,
    ResponseOptions Response,
    double[] Years,
    int? Samples,
    long Seed
)
{
    /// <summary>Whether every step that passes a level counts, and not every storm.</summary>
    public bool PerStep { get; init; }
}

/// <summary>Which response of an asset to study, and how to run it.</summary>
/// <param name="Formula">The response's largest value in a step.</param>
/// <param name="Simulate">Whether motions come from a wave train in time, and not from their statistics.</param>
/// <param name="Components">How many components to reduce the wave train to; null to keep them all.</param>
/// <param name="ReferenceTp">The peak period, in seconds, of the sea that those components are chosen for.</param>
/// <param name="UseSubspace">Whether a polynomial in the active subspace finds where to sample.</param>
internal sealed record ResponseOptions(
    string Formula,
    bool Simulate,
    int? Components,
    double? ReferenceTp,
    bool UseSubspace
)
{
    /// <summary>Reducing the wave train implies simulating it.</summary>
    public bool IsInTimeDomain => Simulate || Components is not null;
}
