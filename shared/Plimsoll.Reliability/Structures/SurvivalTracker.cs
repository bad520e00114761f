using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Structures;

/// <summary>
/// The probability of a failure in a series of observed steps, with the capacity drawn once: a structure that stood
/// through a storm does not fail in a smaller one, which adding up the steps would suppose.
/// </summary>
internal sealed class SurvivalTracker
{
    // Even a century of steps this safe adds up to less than one in a hundred thousand.
    private const double NegligibleProbability = 1e-11;

    // Above this, the digits of a probability say too little of its hazard.
    private const double NearlyCertain = 0.99;

    // The normal law's tail underflows beyond this score. Sixty halvings of it reach the last digit.
    private const double FarthestScore = 37;
    private const int Halvings = 60;

    private readonly TrackedCapacities capacities;
    private readonly NetworkWear? network;
    private readonly bool isBesideNetwork;

    /// <param name="structure">The structure that is followed.</param>
    /// <param name="seed">Gives the same sample of capacities for as long as the structure is followed.</param>
    public SurvivalTracker(Structure structure, ulong seed)
    {
        Structure = structure;
        network = structure.Network is null ? null : new NetworkWear(structure, seed);
        isBesideNetwork = network is not null && structure.OwnLimitStates.Any();
        var sampled = isBesideNetwork ? structure.WithLimitStates(structure.OwnLimitStates) : structure;
        capacities = new TrackedCapacities(sampled, seed);
    }

    public Structure Structure { get; }

    /// <summary>Adds one step. Nothing that <paramref name="before"/> holds is changed.</summary>
    /// <param name="before">The exposure so far.</param>
    /// <param name="seas">The seas that the step stands for.</param>
    /// <param name="probability">The failure probability of one step of those seas; null if it is not known.</param>
    /// <param name="random">The source of samples.</param>
    public Exposure AddStep(Exposure before, ExposedSea[] seas, double? probability, RandomStream random)
    {
        // Of several seas, the sum is only an upper bound.
        var p = probability ?? Math.Min(1, seas.Sum(sea => Solve(sea, random)));
        var isExact = probability is not null || seas.Length == 1;
        var steps = seas.Sum(sea => sea.Steps);
        var after = before with
        {
            Largest = isExact ? Math.Max(before.Largest, p) : before.Largest,
            Sum = before.Sum + (p * Math.Max(1, steps)),
        };
        if (Structure.Lasting.Length == 0)
        {
            return AddIndependent(before, after, seas, p, random);
        }

        if (network is not null)
        {
            after = network.AddStep(after, seas, random) with { IsBesideNetwork = isBesideNetwork };
        }

        // Exact inference leaves the sample nothing to add, unless it has steps of release 0.1.0 to carry on.
        var isSettled = network is { IsExact: true } && !isBesideNetwork && before.Failed.Length == 0;
        return p < NegligibleProbability || isSettled ? after : capacities.AddStep(after, seas, random);
    }

    private Exposure AddIndependent(Exposure before, Exposure after, ExposedSea[] seas, double p, RandomStream random)
    {
        var hazard = before.Hazard();
        var isCapped = before.IsCapped();
        foreach (var sea in seas)
        {
            var ofSea = seas.Length == 1 ? p : Solve(sea, random);
            var resolved = ofSea < NearlyCertain ? Exposure.HazardOf(ofSea) : HazardFromSurvival(sea);
            var isCertain = resolved is null && ofSea >= 1;
            isCapped |= isCertain;

            // What fails for certain does so however short the sea was.
            var steps = isCertain ? 1 : sea.Steps;
            hazard += steps * (resolved ?? Exposure.HazardOf(ofSea));
        }

        return after with
        {
            SummedHazard = hazard,
            HasCappedHazard = isCapped,
        };
    }

    /// <summary>
    /// The hazard of a step that is nearly sure to fail, from the score of its one random variable below or above which
    /// it survives; null if there is no such score.
    /// </summary>
    private double? HazardFromSurvival(ExposedSea sea)
    {
        var problem = Structure.InSea(sea.Values);
        if (problem.Dimension != 1)
        {
            return null;
        }

        var point = problem.NewPoints(1);
        var margin = new double[1];
        bool Survives(double score)
        {
            point[0][0] = score;
            problem.Evaluate(point, margin);
            return !ReliabilityProblem.Fails(margin[0]);
        }

        var side = Survives(-FarthestScore) ? -1 : 1;
        if (!Survives(side * FarthestScore) || Survives(0))
        {
            return null;
        }

        var failing = 0.0;
        var surviving = FarthestScore;
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (failing + surviving) / 2;
            if (Survives(side * middle))
            {
                surviving = middle;
            }
            else
            {
                failing = middle;
            }
        }

        return -StandardNormal.LogCdf(-surviving);
    }

    private double Solve(ExposedSea sea, RandomStream random) =>
        FastSolver.Solve(Structure.InSea(sea.Values), random, Effort.Fair).Estimate.Value;
}
