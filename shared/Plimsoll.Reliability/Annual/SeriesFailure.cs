using System.Numerics.Tensors;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Annual;

/// <summary>
/// The probability that any of some modes fails within a year, 1 - E[exp(-Λ(c))]. The capacities c are drawn once, and
/// Λ(c) is the annual rate of the storms that fail some mode given them. Each mode proposes the capacities that fail it
/// (Karp and Luby 1983), so that many independent parts are resolved as well as one.
/// </summary>
internal sealed class SeriesFailure : IAnnualFailure
{
    private const int FewestSamples = 144;
    private const int SamplesPerMode = 16;
    private const int MostSamples = 400;

    // Some samples are spread evenly over the weaknesses, for the climates whose storms are milder than the mean's.
    private const double EvenShare = 0.25;
    private const double EvenFrom = -1;
    private const double EvenTo = 8;

    // A mode is passed over where it is this much less likely to fail than another.
    private const double NegligibleShare = 1e-5;

    // Modes whose scatter is this much alike share the draw of a step, and fail together.
    private const double SharedScatterCosine = 0.9;

    private readonly StormRates prepared;
    private readonly Proposal[] proposals;
    private readonly Proposal[][] byScatter;
    private readonly double total;
    private readonly List<Sample> samples = [];

    // Working memory: each storm's hazard for one mode, the largest of a group of modes, and the sum of the groups.
    private readonly double[] hazards;
    private readonly double[] largest;
    private readonly double[] sums;

    /// <param name="fragilities">Those of all the modes.</param>
    /// <param name="rates">The storms that may come.</param>
    /// <param name="random">The source of the capacities.</param>
    public SeriesFailure(IEnumerable<StormFragility> fragilities, StormRates rates, RandomStream random)
    {
        prepared = rates;
        hazards = new double[rates.Count];
        largest = new double[rates.Count];
        sums = new double[rates.Count];
        proposals =
        [
            .. fragilities.Select(fragility => new Proposal(fragility, rates)).Where(proposal => proposal.Failure > 0),
        ];
        byScatter = [.. proposals.GroupBy(FirstWithSameScatter).Select(group => group.ToArray())];
        total = proposals.Sum(proposal => proposal.Failure);
        if (proposals.Length == 0)
        {
            return;
        }

        var hasCapacity = Array.Exists(proposals, proposal => proposal.Fragility.Weakness is not null);
        if (hasCapacity)
        {
            DrawSamples(random);
        }
        else
        {
            samples.Add(new Sample(1, StormFailures(proposals[0].Fragility.Direction)));
        }
    }

    public double[] ByClimate(StormRates rates, double[]? shares = null)
    {
        var failures = new double[rates.Climates];
        var failingRates = new double[rates.Climates];
        foreach (var (weight, stormFailures) in samples)
        {
            Array.Clear(failingRates);
            for (var storm = 0; storm < stormFailures.Length; storm++)
            {
                var failure = stormFailures[storm] * (shares?[storm] ?? 1);
                if (failure > 0)
                {
                    Simd.AddScaled(failingRates, failure, rates.ByStorm[storm]);
                }
            }

            for (var climate = 0; climate < failures.Length; climate++)
            {
                failures[climate] += weight * StormFragility.FailureOf(failingRates[climate]);
            }
        }

        return Array.ConvertAll(failures, failure => Math.Min(1, failure));
    }

    private Proposal FirstWithSameScatter(Proposal proposal) =>
        Array.Find(proposals, other =>
            proposal.Fragility.Scatter is { } own
            && other.Fragility.Scatter is { } theirs
            && Simd.Dot(own, theirs) > SharedScatterCosine
        ) ?? proposal;

    private void DrawSamples(RandomStream random)
    {
        var count = Math.Min(MostSamples, FewestSamples + (SamplesPerMode * proposals.Length));
        var even = (int)(EvenShare * count);
        var choice = new WeightedChoice([.. proposals.Select(proposal => proposal.Failure)]);
        var proposed = 0.0;
        for (var i = 0; i < count; i++)
        {
            var proposal = proposals[choice.At(GoldenSequence.At(i + 0.5))];
            var weakness =
                i < even
                    ? EvenFrom + ((EvenTo - EvenFrom) * (i + 0.5) / even)
                    : proposal.WeaknessAt((i - even + 0.5) / (count - even));
            var scores = proposal.ScoresWith(weakness, random);
            var weight = 1 / (count * proposals.Sum(each => each.Failure / total * Density(each, scores)));
            proposed += weight * proposals.Sum(each => each.FailureAt(scores));
            samples.Add(new Sample(weight, StormFailures(scores)));
        }

        // The samples also estimate the total that the proposals know exactly, and share its error.
        for (var i = 0; i < samples.Count; i++)
        {
            samples[i] = samples[i] with { Weight = samples[i].Weight * total / proposed };
        }
    }

    // The density with which a proposal draws some scores, over their standard normal density.
    private static double Density(Proposal proposal, double[] scores)
    {
        var aimed = proposal.FailureAt(scores) / proposal.Failure;
        if (proposal.Fragility.Weakness is null)
        {
            return aimed;
        }

        var weakness = proposal.WeaknessOf(scores);
        var isInRange = weakness is > EvenFrom and < EvenTo;
        var even = isInRange ? Math.Sqrt(Math.Tau) * Math.Exp(weakness * weakness / 2) / (EvenTo - EvenFrom) : 0;
        return ((1 - EvenShare) * aimed) + (EvenShare * even);
    }

    // The probability that each storm fails some mode, given the lasting scores.
    private float[] StormFailures(double[] scores)
    {
        var negligible = NegligibleShare * proposals.Max(proposal => proposal.FailureAt(scores));
        Array.Clear(sums);
        foreach (var group in byScatter)
        {
            var threats = Array.FindAll(group, proposal => proposal.FailureAt(scores) > negligible);
            foreach (var proposal in threats)
            {
                proposal.Fragility.Hazards(proposal.WeaknessOf(scores), prepared.First, hazards);
                TensorPrimitives.Max(largest, hazards, largest);
            }

            if (threats.Length > 0)
            {
                Simd.AddScaled(sums, 1, largest);
                Array.Clear(largest);
            }
        }

        var failures = new float[sums.Length];
        for (var storm = 0; storm < failures.Length; storm++)
        {
            failures[storm] = (float)StormFragility.FailureOf(sums[storm]);
        }

        return failures;
    }

    private sealed record Sample(double Weight, float[] StormFailures);

    /// <summary>An upper bound on one mode's annual probability of failure, in steps of its weakness.</summary>
    private sealed class Proposal
    {
        private const double Lowest = -6;
        private const double Width = 0.25;
        private const int Cells = 60;

        private readonly double[] failures = new double[Cells];
        private readonly WeightedChoice cells;

        public Proposal(StormFragility fragility, StormRates rates)
        {
            Fragility = fragility;
            var hazards = new double[rates.Count];
            for (var cell = Cells - 1; cell >= 0; cell--)
            {
                var repeatsWeakerCell = cell < Cells - 1 && (fragility.Weakness is null || failures[cell + 1] == 0);
                if (repeatsWeakerCell)
                {
                    failures[cell] = failures[cell + 1];
                    continue;
                }

                var failingRate = fragility.FailingRate(StartOf(cell + 1), rates, hazards);
                failures[cell] = StormFragility.FailureOf(failingRate);
            }

            cells = new WeightedChoice([
                .. failures.Select((failure, cell) => failure * StandardNormal.Mass(StartOf(cell), StartOf(cell + 1))),
            ]);
        }

        public StormFragility Fragility { get; }

        /// <summary>The bound with the weakness unknown.</summary>
        public double Failure => cells.Total;

        public double WeaknessOf(double[] scores) =>
            Fragility.Weakness is { } direction ? Simd.Dot(direction, scores) : 0;

        public double FailureAt(double[] scores) =>
            failures[Math.Clamp((int)((WeaknessOf(scores) - Lowest) / Width), 0, Cells - 1)];

        /// <summary>A quantile of the weakness, given failure.</summary>
        public double WeaknessAt(double share)
        {
            var cell = cells.At(share);
            var above = StandardNormal.Cdf(-StartOf(cell));
            var within = above - StandardNormal.Cdf(-StartOf(cell + 1));
            return -StandardNormal.Quantile(above - (cells.PlaceWithin(cell, share) * within));
        }

        /// <summary>Standard normal scores, but for the weakness along this mode's direction.</summary>
        public double[] ScoresWith(double weakness, RandomStream random)
        {
            var scores = Array.ConvertAll(Fragility.Direction, _ => random.Normal());
            if (Fragility.Weakness is { } direction)
            {
                Simd.AddScaled(scores, weakness - WeaknessOf(scores), direction);
            }

            return scores;
        }

        private static double StartOf(int cell) => Lowest + (cell * Width);
    }
}
