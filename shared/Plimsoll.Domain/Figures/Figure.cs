using System.Text.Json.Serialization;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Domain.Figures;

/// <summary>A probability, or none, and the reasons that go into the status with it.</summary>
internal sealed record Figure(
    [property: JsonPropertyName("estimate")] Estimate? Estimate,
    [property: JsonPropertyName("remarks")] Remark[] Remarks
)
{
    public static Figure Unknown(Remark reason) => new(null, [reason]);

    public static Figure From(FailureProbability result) =>
        new(
            result.Estimate,
            result.LeftDomain ? [Reason.OutOfDomain]
                : result.IsBound ? [Reason.UpperBound]
                : []
        );

    /// <summary>A figure that rests on fits: its value under their central case, with an interval that spans the light and the heavy.</summary>
    /// <param name="structure">The structure.</param>
    /// <param name="solve">Solves one case of it; all but the first are given the central result, and may be rough.</param>
    public static Figure From(
        Structure structure,
        Func<Structure, TailCase, FailureProbability?, FailureProbability> solve
    )
    {
        var central = solve(structure, TailCase.Central, null);
        var light = solve(structure.Under(TailCase.Light), TailCase.Light, central);
        var heavy = solve(structure.Under(TailCase.Heavy), TailCase.Heavy, central);

        // A mere bound on the light case says nothing of how high the figure may be.
        var figure = From(
            central with
            {
                Estimate = central.Estimate.Spanning(light.IsBound ? default : light.Estimate).Spanning(heavy.Estimate),
            }
        );
        return
            structure.Responses.Length > 0
            && solve(structure.WithinRuns(), TailCase.Central, central) is var within
            && (within.IsBound ? 0 : within.Estimate.High) < central.Estimate.Low / 2
            ? figure.With(Reason.BeyondRuns)
            : figure;
    }

    /// <summary>The same for failure in one step, given the problem of each case.</summary>
    public static Figure From(
        Structure structure,
        Func<Structure, TailCase, ReliabilityProblem> problem,
        RandomStream random
    ) =>
        From(structure, (variant, tails, central) =>
            FastSolver.Solve(
                problem(variant, tails),
                random,
                central is null ? Effort.Fair : Effort.Rough,
                central?.DesignPoints
            )
        );

    public Figure With(Remark reason) => Remarks.Contains(reason) ? this : this with { Remarks = [.. Remarks, reason] };

    /// <summary>The figure after a refit: the new one, unless its fit failed and this one can stand in, saying so.</summary>
    public Figure FollowedBy(Figure next) =>
        next is { Estimate: null, Remarks: [var only] } && only == Reason.FitFailed && Estimate is not null
            ? With(Reason.FitFailed)
            : next;

    public IEnumerable<StatusNote> Notes(FigureDefinition figure) => Remarks.Select(figure.Note);
}
