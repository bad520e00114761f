using System.Text.Json.Serialization;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Domain.Figures;

/// <summary>A probability, or none, and the remarks that go into the status with it.</summary>
internal sealed record Figure(
    [property: JsonPropertyName("estimate")] Estimate? Estimate,
    [property: JsonPropertyName("remarks")] Remark[] Remarks
)
{
    public static Figure Unknown(Remark reason) => new(null, [reason]);

    public static Figure From(FailureProbability result)
    {
        if (result.LeftDomain)
        {
            return new Figure(result.Estimate, [Reason.OutOfDomain]);
        }

        if (result.IsBound)
        {
            return new Figure(result.Estimate, [Reason.UpperBound]);
        }

        return new Figure(result.Estimate, []);
    }

    /// <summary>
    /// A figure that rests on fits: its value under their central case, with an interval that spans the light and the
    /// heavy case.
    /// </summary>
    /// <param name="structure">The structure that each case is solved for.</param>
    /// <param name="solve">Solves one case. All but the first are given the central result, and may be rough.</param>
    public static Figure From(
        Structure structure,
        Func<Structure, TailCase, FailureProbability?, FailureProbability> solve
    )
    {
        var central = solve(structure, TailCase.Central, null);
        var light = solve(structure.Under(TailCase.Light), TailCase.Light, central);
        var heavy = solve(structure.Under(TailCase.Heavy), TailCase.Heavy, central);

        // A mere bound on the light case says nothing of how high the figure may be.
        var lightEstimate = light.IsBound ? default : light.Estimate;
        var figure = From(
            central with
            {
                Estimate = central.Estimate.Spanning(lightEstimate).Spanning(heavy.Estimate),
            }
        );
        if (structure.Responses.Length == 0)
        {
            return figure;
        }

        var withinRuns = solve(structure.WithinRuns(), TailCase.Central, central);
        var mostWithinRuns = withinRuns.IsBound ? 0 : withinRuns.Estimate.High;
        var isMostlyBeyondRuns = mostWithinRuns < central.Estimate.Low / 2;
        return isMostlyBeyondRuns ? figure.With(Reason.BeyondRuns) : figure;
    }

    /// <summary>The same for failure in one step, given the problem of each case.</summary>
    public static Figure From(
        Structure structure,
        Func<Structure, TailCase, ReliabilityProblem> problem,
        RandomStream random
    )
    {
        return From(structure, Solve);

        FailureProbability Solve(Structure variant, TailCase tails, FailureProbability? central)
        {
            var effort = central is null ? Effort.Fair : Effort.Rough;
            return FastSolver.Solve(problem(variant, tails), random, effort, central?.DesignPoints);
        }
    }

    public Figure With(Remark remark) => Remarks.Contains(remark) ? this : this with { Remarks = [.. Remarks, remark] };

    /// <summary>
    /// The figure after a refit: the new one, unless its fit failed and this one can stand in, saying so.
    /// </summary>
    public Figure FollowedBy(Figure next)
    {
        var fitFailed = next is { Estimate: null, Remarks: [var only] } && only == Reason.FitFailed;
        return fitFailed && Estimate is not null ? With(Reason.FitFailed) : next;
    }

    public IEnumerable<StatusNote> Notes(FigureDefinition figure) => Remarks.Select(figure.Note);
}
