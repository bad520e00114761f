using System.Text.Json.Serialization;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Forecasts;

/// <summary>How one variable of the environment changes as the weather worsens by an amount t.</summary>
/// <param name="Slot">Its slot.</param>
/// <param name="Rate">It is multiplied by exp(rate × t), or if it <paramref name="Shifts"/>, rate × t is added.</param>
/// <param name="Shifts">Its zero is a convention.</param>
/// <param name="Period">The value at which it comes round to 0 again, if it is an angle.</param>
internal sealed record Growth(
    [property: JsonPropertyName("slot")] int Slot,
    [property: JsonPropertyName("rate")] double Rate,
    [property: JsonPropertyName("shifts")] bool Shifts,
    [property: JsonPropertyName("period")] double? Period = null
)
{
    public void Apply(ReadOnlySpan<double> values, ReadOnlySpan<double> amounts, Span<double> result)
    {
        Simd.Affine(amounts, Rate, 0, result);
        if (!Shifts)
        {
            Simd.Exp(result, result);
        }

        for (var i = 0; i < result.Length; i++)
        {
            result[i] =
                !Shifts ? values[i] * result[i]
                : Period is { } period && result[i] != 0 ? (((values[i] + result[i]) % period) + period) % period
                : values[i] + result[i];
        }
    }
}

/// <summary>
/// One way to fail, with the structure's own variables held at fixed scores, and the way in which weather worsens for
/// it.
/// </summary>
internal sealed record SeverityMode(
    [property: JsonPropertyName("mode")] int Mode,
    [property: JsonPropertyName("scores")] double[] Scores,
    [property: JsonPropertyName("growths")] Growth[] Growths
);

/// <summary>
/// One number for how severe a sea state is for a structure: minus the amount by which the weather would have to worsen
/// to fail it. For the margin 6 - hs it is ln(hs / 6), and so it is for 36 - hs², which makes it a thing that can be
/// forecast whatever the formula. It is 0 or more exactly when a mode fails at its scores.
/// </summary>
internal sealed record SeverityScale([property: JsonPropertyName("modes")] SeverityMode[] Modes)
{
    /// <summary>The size of the severity of a sea that no worsening or easing would carry across a limit.</summary>
    public const double Farthest = 8;

    private const int Halvings = 5;

    private static readonly double[] Probes = [0.3, 0.7, 1.2, 2, 3, 4.5, Farthest];

    /// <summary>
    /// The severity of each of some sea states, and the place in <see cref="Modes"/> of the mode that governs it.
    /// </summary>
    /// <param name="structure">The structure.</param>
    /// <param name="environment">For each slot that it reads, the value in each sea state.</param>
    /// <param name="count">How many there are.</param>
    public (double[] Severity, int[] Governing) Measure(Structure structure, double[]?[] environment, int count)
    {
        var severity = new double[count];
        var governing = new int[count];
        Array.Fill(severity, -Farthest);
        for (var m = 0; m < Modes.Length; m++)
        {
            var amounts = Crossings(Margins(structure, Modes[m], environment, count), count);
            for (var i = 0; i < count; i++)
            {
                if (-amounts[i] > severity[i])
                {
                    severity[i] = -amounts[i];
                    governing[i] = m;
                }
            }
        }

        return (severity, governing);
    }

    /// <summary>A function that writes a mode's margin in each sea state, worsened by an amount of its own.</summary>
    public static Action<double[], double[]> Margins(
        Structure structure,
        SeverityMode mode,
        double[]?[] environment,
        int count
    )
    {
        var batch = structure.NewBatch();
        var own = structure.InOneStep(structure.NewBatch());
        foreach (
            var (slot, values) in structure
                .Lasting.Concat(structure.PerStep)
                .SelectMany(input => input.Slots)
                .Zip(own.Variables(Array.ConvertAll(mode.Scores, z => (double[])[z]), 1))
        )
        {
            batch[slot] = new Operand(values[0]);
        }

        var problem = new ReliabilityProblem([structure.LimitStates[mode.Mode]], batch, []);
        return (amounts, margins) =>
        {
            foreach (var growth in mode.Growths)
            {
                growth.Apply(environment[growth.Slot], amounts, batch.Column(growth.Slot, count));
            }

            problem.Evaluate([], margins);
        };
    }

    // The nearest amount at which the margin changes sign: upwards from a safe sea, and downwards from a failing one.
    private static double[] Crossings(Action<double[], double[]> marginsAt, int count)
    {
        var near = new double[count];
        var far = new double[count];
        var nearMargin = new double[count];
        var farMargin = new double[count];
        var tried = new double[count];
        var margins = new double[count];
        marginsAt(near, nearMargin);
        var fails = Array.ConvertAll(nearMargin, ReliabilityProblem.Fails);
        var open = count;
        void Try(Func<int, double> amountOf)
        {
            for (var i = 0; i < count; i++)
            {
                tried[i] = amountOf(i);
            }

            marginsAt(tried, margins);
            for (var i = 0; i < count; i++)
            {
                if (ReliabilityProblem.Fails(margins[i]) == fails[i])
                {
                    near[i] = tried[i];
                    nearMargin[i] = margins[i];
                }
                else
                {
                    open -= far[i] == 0 ? 1 : 0;
                    far[i] = tried[i];
                    farMargin[i] = margins[i];
                }
            }
        }

        for (var probe = 0; probe < Probes.Length && open > 0; probe++)
        {
            Try(i =>
                far[i] != 0 ? far[i]
                : fails[i] ? -Probes[probe]
                : Probes[probe]
            );
        }

        for (var halving = 0; halving < Halvings; halving++)
        {
            Try(i => far[i] == 0 ? near[i] : (near[i] + far[i]) / 2);
        }

        for (var i = 0; i < count; i++)
        {
            var share = nearMargin[i] / (nearMargin[i] - farMargin[i]);
            near[i] += far[i] == 0 ? 0 : (far[i] - near[i]) * (share is >= 0 and <= 1 ? share : 0.5);
        }

        return near;
    }
}
