using System.Numerics;
using Plimsoll.Domain.Motions;
using Plimsoll.Offshore;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Extremes;

/// <summary>Makes a formula take an asset's motions from a wave train in time, not from their statistics.</summary>
internal sealed class SimulatedMotions
{
    private readonly Expression formula;
    private readonly WaveSynthesis fullSynthesis;
    private readonly WaveSynthesis synthesis;
    private readonly Dictionary<Function, CalledMotion> motions = [];

    // The search for an active subspace takes gradients in the wave train, which must then be among a run's scores.
    private readonly bool trainIsInput;

    public SimulatedMotions(StudySubject subject, Expression formula, ResponseOptions options)
    {
        this.formula = formula;
        trainIsInput = options.UseSubspace;
        fullSynthesis = WaveSynthesis.ForDuration(subject.Step);
        synthesis = options is { Components: { } components, ReferenceTp: { } tp }
            ? fullSynthesis.Reduced(components, tp)
            : fullSynthesis;
        foreach (var (name, motion) in subject.Asset!.Motions)
        {
            var function = subject.Vocabulary.Functions[name];
            var isCalled = formula.Program.Any(instruction => ReferenceEquals(instruction.Function, function));
            if (isCalled && CurveOf(motion) is { } curve)
            {
                var transfer = Array.ConvertAll(synthesis.Frequencies, frequency => new Complex(curve(frequency), 0));
                motions.Add(function, new CalledMotion((motion.Response as DriftResponse)?.Body, transfer));
            }
        }
    }

    /// <summary>Whether the formula calls no motion.</summary>
    public bool IsEmpty => motions.Count == 0;

    /// <summary>How many scores of the wave train follow the other scores of a run.</summary>
    public int InputCount => trainIsInput ? TrainLength : 0;

    // Each wave component has a sine and a cosine amplitude.
    private int TrainLength => 2 * synthesis.Components.Length;

    /// <summary>The standard deviation of each linear motion, as a share of that with the full wave train.</summary>
    public IEnumerable<double> DeviationShares(double tp)
    {
        // The wave height cancels out of the ratio.
        const double hs = 1;
        foreach (var (_, transfer) in motions.Values.Where(called => called.Body is null))
        {
            yield return synthesis.Deviation(transfer, hs, tp) / fullSynthesis.Deviation(transfer, hs, tp);
        }
    }

    /// <summary>The formula of the run that has these scores. All its motions are in one wave train.</summary>
    public Expression FormulaFor(double[] scores)
    {
        var train = WaveTrain(scores);
        return new Expression([.. formula.Program.Select(instruction => InTrain(instruction, train))]);
    }

    // The train is a long-crested JONSWAP sea, so a motion by heading or in another form keeps its statistics.
    private static Func<double, double>? CurveOf(Motion motion) =>
        motion.Response switch
        {
            _ when motion.Spectrum.Form != SpectrumSettings.Usual.Form => null,
            DriftResponse drift => drift.ForceAt,
            LinearResponse { IsPlainCurve: true } linear => frequency => linear.Table.Amplitude(frequency),
            _ => null,
        };

    private double[] WaveTrain(double[] scores)
    {
        if (trainIsInput)
        {
            return scores[^TrainLength..];
        }

        // Seeded by the run's first score, a train does not depend on the thread or the order of the runs.
        var train = new double[TrainLength];
        new NormalStream(new RandomStream(BitConverter.DoubleToUInt64Bits(scores[0]))).Fill(train);
        return train;
    }

    private Instruction InTrain(Instruction instruction, double[] train)
    {
        if (instruction.Function is not { } function || !motions.TryGetValue(function, out var called))
        {
            return instruction;
        }

        var simulated = function with
        {
            Compute = sea => Largest(called, hs: sea[0], tp: sea[1], train),
            InLanes = null,
        };
        return instruction with { Function = simulated };
    }

    private double Largest(CalledMotion called, double hs, double tp, double[] train)
    {
        var variances = synthesis.Variances(hs, tp);
        if (called.Body is { } body)
        {
            return synthesis.Drift(called.Transfer, body, variances, train).Max();
        }

        return synthesis.Linear(called.Transfer, variances, train).Max();
    }

    /// <summary>
    /// A motion that the formula calls: the body if it drifts, and its transfer function at the frequencies of the
    /// waves.
    /// </summary>
    private sealed record CalledMotion(Oscillator? Body, Complex[] Transfer);
}
