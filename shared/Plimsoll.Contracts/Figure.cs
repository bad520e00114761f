using Plimsoll.Reliability.Sampling;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Contracts;

/// <summary>A probability, or none, and the reasons that go into the status with it.</summary>
internal sealed record Figure(Estimate? Estimate, string[] Remarks)
{
    public static Figure Unknown(string reason) => new(null, [reason]);

    public static Figure Of(FailureProbability result) => new(
        result.Estimate, result.LeftDomain ? [Reasons.OutOfDomain] : result.IsBound ? [Reasons.UpperBound] : []);

    /// <summary>A problem that rests on fitted margins: solved under their central tails, with an interval that spans the light and the heavy.</summary>
    public static Figure Of(Func<TailCase, ReliabilityProblem> problem, RandomStream random)
    {
        var central = FailureProbability.Of(problem(TailCase.Central), random, Effort.Fair);
        FailureProbability Under(TailCase tails) => FailureProbability.Of(problem(tails), random, Effort.Rough, central.DesignPoints);
        return Of(central, Under(TailCase.Light), Under(TailCase.Heavy));
    }

    /// <summary>The result under a model's central tails, with an interval that spans those under its light and heavy tails.</summary>
    public static Figure Of(FailureProbability central, FailureProbability light, FailureProbability heavy) =>
        Of(central with { Estimate = central.Estimate.Spanning(light.Estimate with { High = light.Estimate.Low }).Spanning(heavy.Estimate) });

    public Figure With(string reason) => Remarks.Contains(reason) ? this : this with { Remarks = [.. Remarks, reason] };

    /// <summary>The figure after a refit: the new one, unless its fit failed and this one can stand in, saying so.</summary>
    public Figure FollowedBy(Figure next) => next is { Estimate: null, Remarks: [Reasons.FitFailed] } && Estimate is not null ? With(Reasons.FitFailed) : next;

    public IEnumerable<string> Notes(string name) => Remarks.Select(reason => Reasons.Note(name, reason));
}
