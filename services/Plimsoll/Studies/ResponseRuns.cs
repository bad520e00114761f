using System.Numerics;
using Plimsoll.Domain.Assets;
using Plimsoll.Offshore;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Structures;
using Plimsoll.Reliability.Studies;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Studies;

/// <summary>A formula of an asset as a function of normal scores, with its motions by their statistics or simulated in time.</summary>
/// <param name="study">The asset.</param>
/// <param name="response">The formula.</param>
/// <param name="synthesis">What simulates the motions, if anything does.</param>
/// <param name="trainIsInput">Whether the wave train's numbers follow the other scores, and are not drawn anew for each run.</param>
internal sealed class ResponseRuns(Study study, Expression response, WaveSynthesis? synthesis, bool trainIsInput)
{
    private readonly Dictionary<Function, (Motion Motion, Complex[] Transfer)> motions = (
        synthesis is null ? [] : study.Asset!.Motions
    )
        .Where(motion =>
            response.Program.Any(step => ReferenceEquals(step.Function, study.Vocabulary.Functions[motion.Key]))
        )
        .ToDictionary(
            motion => study.Vocabulary.Functions[motion.Key],
            motion =>
                (
                    motion.Value,
                    Array.ConvertAll(synthesis!.Frequencies, frequency => new Complex(motion.Value.At(frequency), 0))
                )
        );

    public int Dimension =>
        study.Structure.InOneStep(study.Structure.NewBatch(), study.Sea(study.Structure)).Dimension
        + (trainIsInput ? 2 * synthesis!.Components.Length : 0);

    public bool HasMotions => motions.Count > 0;

    public long Count { get; private set; }

    /// <summary>The deviation of each linear motion in a sea, over that with another set of wave components.</summary>
    public IEnumerable<double> DeviationsOver(WaveSynthesis other, double tp) =>
        motions
            .Values.Where(each => each.Motion.Body is null)
            .Select(each => synthesis!.Deviation(each.Transfer, 1, tp) / other.Deviation(each.Transfer, 1, tp));

    public ResponseAt Under(TailCase tails)
    {
        var structure = study.Structure.Under(tails);
        var sea = study.Sea(study.Structure, tails);
        double[] Evaluate(Structure variant, double[][] rows)
        {
            var values = new double[rows.Length];
            variant.InOneStep(variant.NewBatch(), sea).Evaluate(Rows.Transposed(rows), values);
            return values;
        }

        return rows =>
        {
            Count += rows.Length;
            return synthesis is null
                ? Evaluate(structure.Only(response), rows)
                : [.. rows.AsParallel().AsOrdered().Select(row => Evaluate(structure.Only(InTime(row)), [row])[0])];
        };
    }

    // All the motions of a run are in one wave train.
    private Expression InTime(double[] row)
    {
        var train = trainIsInput
            ? row[^(2 * synthesis!.Components.Length)..]
            : new double[2 * synthesis!.Components.Length];
        if (!trainIsInput)
        {
            new NormalStream(new RandomStream(BitConverter.DoubleToUInt64Bits(row[0]))).Fill(train);
        }

        return new([
            .. response.Program.Select(step =>
                step.Function is null || !motions.TryGetValue(step.Function, out var own)
                    ? step
                    : step with
                    {
                        Function = step.Function with
                        {
                            Compute = x =>
                                (
                                    own.Motion.Body is { } body
                                        ? synthesis.Drift(own.Transfer, body, synthesis.Variances(x[0], x[1]), train)
                                        : synthesis.Linear(own.Transfer, synthesis.Variances(x[0], x[1]), train)
                                ).Max(),
                        },
                    }
            ),
        ]);
    }
}
