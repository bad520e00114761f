using System.Numerics.Tensors;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Networks;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Structures;

/// <summary>
/// Follows a network through observed seas. Its resistances are drawn once, so each component meets its own worst load,
/// and the gates apply after that. Loads that are themselves random are followed on a sample of paths.
/// </summary>
internal sealed class NetworkWear
{
    private const int PathsOfRandomLoads = 256;

    private readonly Structure structure;
    private readonly FailureNetwork network;
    private readonly Resistance[] resistances;
    private readonly Batch batch;
    private readonly ReliabilityProblem loads;
    private readonly int paths;
    private readonly int lastingDimension;

    // By variable and then by path. The lasting variables come first, and keep their scores.
    private readonly double[][] scores;

    // Most steps raise no load, so the last inference is kept.
    private double[][]? lastLoads;
    private double lastFailure;

    public NetworkWear(Structure structure, ulong seed)
    {
        this.structure = structure;
        network = structure.Network!;
        resistances = [.. network.Resistances];
        batch = structure.NewBatch();

        var slotsRead = network
            .Loads.SelectMany(load => load.Slots)
            .Concat(structure.Responses.SelectMany(response => response.SlotsRead()))
            .ToHashSet();
        var lasting = Array.FindAll(structure.Lasting, input => slotsRead.Overlaps(input.Slots));
        var perStep = Array.FindAll(structure.PerStep, input => slotsRead.Overlaps(input.Slots));
        loads = new ReliabilityProblem([.. network.Loads], batch, [.. lasting, .. perStep]);
        lastingDimension = lasting.Sum(input => input.Slots.Length);
        paths = IsExact ? 1 : PathsOfRandomLoads;
        scores = loads.NewPoints(paths);
        DrawLastingScores(new RandomStream(seed));
    }

    /// <summary>Whether no load is random.</summary>
    public bool IsExact => loads.Dimension == 0;

    public Exposure AddStep(Exposure before, ExposedSea[] seas, RandomStream random)
    {
        var isOfThisNetwork = before.WorstLoads.Length == resistances.Length;
        var worst = isOfThisNetwork ? [.. before.WorstLoads] : NoLoads();
        Expose(worst, seas, random);

        // Evidence of a component changes the result though no load has risen.
        return before with
        {
            WorstLoads = worst,
            Network = Math.Max(before.Network, TopFailure(worst)),
        };
    }

    /// <summary>The probability that the network fails within each of some stretches of known weather.</summary>
    /// <param name="seas">The sea of each step.</param>
    /// <param name="stretches">The steps of each stretch, earliest first. They may overlap.</param>
    /// <param name="random">The source of the scatter.</param>
    public double[] FailureIn(ExposedSea[] seas, Range[] stretches, RandomStream random)
    {
        var loadsByStep = new Dictionary<int, double[][]>();
        var failures = new double[stretches.Length];
        foreach (var (index, stretch) in stretches.Index())
        {
            var (first, count) = stretch.GetOffsetAndLength(seas.Length);
            foreach (var passed in loadsByStep.Keys.Where(step => step < first).ToList())
            {
                loadsByStep.Remove(passed);
            }

            var worst = NoLoads();
            for (var step = first; step < first + count; step++)
            {
                if (!loadsByStep.TryGetValue(step, out var ofStep))
                {
                    ofStep = NoLoads();
                    Expose(ofStep, [seas[step]], random);
                    loadsByStep[step] = ofStep;
                }

                for (var load = 0; load < worst.Length; load++)
                {
                    TensorPrimitives.Max(worst[load], ofStep[load], worst[load]);
                }
            }

            failures[index] = TopFailure(worst);
        }

        return failures;
    }

    private void Expose(double[][] worst, ExposedSea[] seas, RandomStream random)
    {
        // The seas of one step share their draws, as if the worst of them had lasted throughout.
        var hasScatter = loads.Dimension > lastingDimension;
        var draws = hasScatter ? Math.Max(1, (int)Math.Round(seas.Sum(sea => sea.Steps))) : 1;
        for (var draw = 0; draw < draws; draw++)
        {
            DrawScoresOfStep(random);
            foreach (var sea in seas)
            {
                Raise(worst, sea);
            }
        }
    }

    private double[][] NoLoads() => Array.ConvertAll(resistances, _ => new double[paths]);

    private void DrawLastingScores(RandomStream random)
    {
        var evenDimension = Math.Min(lastingDimension, QuasiRandom.MaxDimension);
        var sequence = new QuasiRandom(evenDimension, random);
        for (var axis = 0; axis < lastingDimension; axis++)
        {
            for (var path = 0; path < paths; path++)
            {
                scores[axis][path] = axis < evenDimension ? sequence.Normal(path, axis) : random.Normal();
            }
        }
    }

    private void DrawScoresOfStep(RandomStream random)
    {
        foreach (var ofVariable in scores.Skip(lastingDimension))
        {
            for (var path = 0; path < paths; path++)
            {
                ofVariable[path] = random.Normal();
            }
        }
    }

    /// <summary>Replaces the array of each load that a sea raises on any path.</summary>
    private void Raise(double[][] worst, ExposedSea sea)
    {
        structure.SetEnvironment(batch, sea.Values);
        for (var load = 0; load < worst.Length; load++)
        {
            var values = new double[paths];
            loads.Evaluate(scores, values, load);
            for (var path = 0; path < paths; path++)
            {
                // An undefined load counts as failure.
                values[path] = double.IsNaN(values[path])
                    ? double.PositiveInfinity
                    : Math.Max(values[path], worst[load][path]);
            }

            if (!values.AsSpan().SequenceEqual(worst[load]))
            {
                worst[load] = values;
            }
        }
    }

    private double TopFailure(double[][] worst)
    {
        var isKnown = lastLoads?.Zip(worst).All(pair => pair.First.AsSpan().SequenceEqual(pair.Second)) ?? false;
        if (!isKnown)
        {
            lastFailure = Infer(worst);
            lastLoads = worst;
        }

        return lastFailure;
    }

    private double Infer(double[][] worst)
    {
        var defeats = new double[resistances.Length];
        var sum = 0.0;
        for (var path = 0; path < paths; path++)
        {
            for (var load = 0; load < defeats.Length; load++)
            {
                defeats[load] = resistances[load].FailureProbabilityAt(worst[load][path]);
            }

            sum += network.TopFailure(defeats);
        }

        return sum / paths;
    }
}
