using Plimsoll.Domain.Motions;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Simulation.Motions;

/// <summary>
/// pf_now of an asset with motions. A measured spectrum gives their sizes. Without one, the value is the mean over the
/// error of the assumed form, and the interval is that of the error.
/// </summary>
internal sealed class MotionRisk(StepRisk risk, ObservedMotions motions)
{
    /// <returns>Null if the step has neither a spectrum nor hs and tp.</returns>
    public AssessedStep? Assess(SeaState sea)
    {
        var seas = motions.SeasOf(sea);
        var steps = seas.GroupBy(each => each.IsMeasured).Select(alike => AssessAlike(sea, [.. alike])).ToList();
        if (steps.MaxBy(step => step.Now.Estimate?.Value) is not { Now.Estimate: { } estimate } worst)
        {
            return steps.FirstOrDefault();
        }

        foreach (var other in steps.Select(step => step.Now.Estimate).Where(other => other is not null))
        {
            estimate = estimate.AtLeast(other!.Value);
        }

        var figure = worst.Now with { Estimate = estimate };
        worst.Now = motions.RemarksOn(seas).Aggregate(figure, (noted, reason) => noted.With(reason));
        return worst;
    }

    private AssessedStep AssessAlike(SeaState sea, List<MotionSea> seas)
    {
        var hasError = motions.JudgedIn(seas).Any(motion => motion.Error is not null);
        var bound = hasError ? motions.WithAssumedSizes : motions.WithKnownSizes;
        var step = risk.Assess(sea, bound, motions.ToStepSeas(seas, motion => motion.Level.Size), Effort.Fine);

        // The mean over the error is at least a fortieth of its upper end, so both ends of a bound are negligible.
        var isBound = step.Observed is { IsBound: true };
        if (hasError && !isBound)
        {
            Widen(step, seas, motion => motion.SizeAt(-StandardNormal.Z95));
            Widen(step, seas, motion => motion.SizeAt(StandardNormal.Z95));
        }
        else if (motions.JudgedIn(seas).Any(motion => motion.Unresolved > 1))
        {
            Widen(step, seas, motion => motion.Level.Size * motion.Unresolved);
        }

        return step;
    }

    // Has the interval reach the probability under other sizes of the motions.
    private void Widen(AssessedStep step, List<MotionSea> seas, Func<MotionInSea, double> sizeOf)
    {
        var other = risk.Assess(step.Sea, motions.WithKnownSizes, motions.ToStepSeas(seas, sizeOf), Effort.Rough);
        if (step.Now.Estimate is { } estimate && other.Now.Estimate is { } reach)
        {
            step.Now = Predictive.Raise(step.Now with { Estimate = estimate.Spanning(reach) });
        }
    }
}
