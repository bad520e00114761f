using MathNet.Numerics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Structures;

/// <summary>
/// The probability of failure within a year, 1 - E[exp(-Λ(c))]. The capacity c is drawn once, and Λ(c) is the
/// annual rate of the storms that fail the structure given it.
/// </summary>
internal static class AnnualFailure
{
    private const int Groups = 4;
    private const int MostCentres = 5;

    private static readonly double[] SearchedRates = [3, 0.3, 0.03, 2e-3, 1e-4, 3e-6, 1e-7, 3e-9];

    /// <summary>The probability under one climate. Its interval holds the error of the integration alone.</summary>
    public static FailureProbability Solve(Structure structure, StormSet storms, RandomStream random, int capacities)
    {
        var batch = structure.NewBatch();
        var designPoints = FindDesignPoints(structure, storms, random);
        var sample = CapacitySample.Draw(
            structure.LastingDimension,
            Allocate(structure, designPoints, capacities),
            1,
            random
        );
        var steps = new StepFailure(
            structure,
            batch,
            storms.Repeats.Length,
            designPoints.Select(found => found.Point),
            random
        );
        SetStorms(structure, storms, batch);

        // The error is read from interleaved parts of the capacities, and of the storms.
        var byCapacity = new double[Groups];
        var weights = new double[Groups];
        var byStorm = new double[Groups];
        var hazards = new double[Groups];
        var undefined = 0.0;
        var lasting = sample.ValuesBySlot(structure);
        for (var k = 0; k < sample.Weights.Length; k++)
        {
            foreach (var (slot, values) in lasting)
            {
                batch[slot] = new Operand(values[k]);
            }

            SumHazards(storms, steps.Evaluate(), hazards);
            byCapacity[k % Groups] -= sample.Weights[k] * NearZero.Expm1(-hazards.Sum());
            weights[k % Groups] += sample.Weights[k];
            for (var group = 0; group < Groups; group++)
            {
                byStorm[group] -= sample.Weights[k] * NearZero.Expm1(-Groups * hazards[group]);
            }

            if (steps.Undefined.AsSpan().ContainsAnyExcept(0))
            {
                SumHazards(storms, steps.Undefined, hazards);
                undefined -= sample.Weights[k] * NearZero.Expm1(-hazards.Sum());
            }
        }

        var value = Normalised(byCapacity.Sum(), weights.Sum());
        if (value <= 0)
        {
            return new FailureProbability(Estimate.AtMost(FailureProbability.ForecastFloor));
        }

        var variance =
            VarianceOfMean(byStorm)
            + (
                sample.Weights.Length > 1
                    ? VarianceOfMean([
                        .. byCapacity.Zip(weights, (failed, all) => Normalised(Groups * failed, Groups * all)),
                    ])
                    : 0
            );
        return FailureProbability.Resolved(
            Estimate.Within(value, StandardNormal.Z95 * Math.Sqrt(variance) / value),
            undefined / value,
            FailureProbability.ForecastFloor
        );
    }

    // The weights sum to 1 only on average. That matters near certainty, and correcting for it would only add noise to
    // a small result.
    private static double Normalised(double failed, double all) =>
        Math.Min(1, failed - (Math.Pow(failed / all, 2) * (all - 1)));

    private static double VarianceOfMean(double[] parts)
    {
        var mean = parts.Average();
        return parts.Sum(part => (part - mean) * (part - mean)) / (Groups * (Groups - 1));
    }

    private static void SetStorms(Structure structure, StormSet storms, Batch batch)
    {
        foreach (var slot in structure.Environment)
        {
            batch[slot] = new Operand(0, storms.Environment[slot]);
        }
    }

    private static void SumHazards(StormSet storms, double[] stepFailure, double[] hazards)
    {
        Array.Clear(hazards);
        for (int storm = 0, step = 0; storm < storms.Rates.Length; storm++)
        {
            var hazard = 0.0;
            for (; step < storms.Ends[storm]; step++)
            {
                hazard += storms.Repeats[step] * StepFailure.Hazard(stepFailure[step]);
            }

            hazards[storm % Groups] +=
                storms.Rates[storm]
                * (
                    hazard < 1e-6 ? hazard
                    : hazard > 40 ? 1
                    : 1 - Math.Exp(-hazard)
                );
        }
    }

    // Where do the capacities that fail lie? For storms of several rarities, the design points of the worst step say.
    private static List<(DesignPoint Point, double Importance)> FindDesignPoints(
        Structure structure,
        StormSet storms,
        RandomStream random
    )
    {
        var designPoints = new List<(DesignPoint, double)>();
        var batch = structure.NewBatch();
        var problem = structure.InOneStep(batch);
        var medians = problem.NewPoints(storms.Repeats.Length);
        var margins = new double[storms.Repeats.Length];
        for (var mode = 0; problem.Dimension > 0 && mode < problem.Modes; mode++)
        {
            SetStorms(structure, storms, batch);
            problem.Evaluate(medians, margins, mode);
            var worstFirst = Enumerable
                .Range(0, storms.Rates.Length)
                .Select(storm =>
                    (
                        Rate: storms.Rates[storm],
                        Step: Enumerable
                            .Range(storms.StartOf(storm), storms.Ends[storm] - storms.StartOf(storm))
                            .MinBy(step => margins[step])
                    )
                )
                .OrderBy(storm => margins[storm.Step])
                .ToArray();
            var alone = new ReliabilityProblem(
                [structure.LimitStates[mode]],
                batch,
                [.. structure.Lasting, .. structure.PerStep]
            );
            var next = 0;
            var cumulative = 0.0;
            foreach (
                var rate in Enumerable
                    .Reverse(SearchedRates)
                    .Where(rate => cumulative < rate && next < worstFirst.Length)
            )
            {
                while (cumulative < rate && next < worstFirst.Length)
                {
                    cumulative += worstFirst[next++].Rate;
                }

                structure.SetEnvironment(
                    batch,
                    Array.ConvertAll(storms.Environment, column => column?[worstFirst[next - 1].Step] ?? 0)
                );
                designPoints.AddRange(
                    DesignPointSearch
                        .Find(alone, random)
                        .Select(point => (point, Math.Min(1, cumulative) * StandardNormal.Cdf(-point.Distance)))
                );
            }
        }

        return [.. designPoints.OrderByDescending(found => found.Item2)];
    }

    // An eighth of the points stays at the origin, which keeps every weight bounded.
    private static List<(double[] Centre, int Count)> Allocate(
        Structure structure,
        List<(DesignPoint Point, double Importance)> designPoints,
        int capacities
    )
    {
        var centres = new List<(double[] Centre, double Share)>();
        foreach (
            var (point, importance) in designPoints.Where(found => found.Importance > 1e-3 * designPoints[0].Importance)
        )
        {
            var centre = Array.ConvertAll(point.Direction[..structure.LastingDimension], x => x * point.Distance);
            if (
                centres.Count < MostCentres
                && centres.TrueForAll(other => Distance.Euclidean(other.Centre, centre) > 0.7)
            )
            {
                centres.Add((centre, Math.Sqrt(importance)));
            }
        }

        var total = centres.Sum(centre => centre.Share);
        return
        [
            (new double[structure.LastingDimension], centres.Count == 0 ? capacities : capacities / 8),
            .. centres.Select(centre =>
                (centre.Centre, Groups * (int)Math.Ceiling(centre.Share / total * capacities * 7 / 8 / Groups))
            ),
        ];
    }
}
