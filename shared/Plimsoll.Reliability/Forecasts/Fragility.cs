using System.Text.Json.Serialization;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Forecasts;

/// <summary>A stretch of observed weather, as a few steps that stand for the rest.</summary>
/// <param name="Peak">Its highest severity.</param>
/// <param name="Mode">The mode that governs there.</param>
/// <param name="Steps">The environment of each step, by slot.</param>
/// <param name="Repeats">How many steps each stands for.</param>
internal sealed record Analogue(double Peak, SeverityMode Mode, double[][] Steps, double[] Repeats);

/// <summary>The distribution of the peak severity at which a structure fails within a stretch of time.</summary>
/// <param name="Regardless">The probability that it fails whatever the weather.</param>
/// <param name="Levels">Peak severities.</param>
/// <param name="Masses">The probability that it fails from each on.</param>
internal sealed record Fragility(
    [property: JsonPropertyName("regardless")] double Regardless,
    [property: JsonPropertyName("levels")] double[] Levels,
    [property: JsonPropertyName("masses")] double[] Masses
)
{
    private const int Reach = 28;

    /// <summary>
    /// Observed stretches are worsened or eased to each peak severity in turn. With no random variable it fails from 0
    /// on, by the very meaning of severity.
    /// </summary>
    public static Fragility Compute(Structure structure, SeverityScale scale, Analogue[] analogues, RandomStream random)
    {
        if (scale.Modes[0].Scores.Length == 0)
        {
            return new(0, [0], [1]);
        }

        // The levels crowd around 0, where a structure with little or no scatter fails.
        static double Level(double place) => 0.04 * Math.Sinh(0.19 * place);
        var edges = Enumerable.Range(-Reach, 2 * Reach).Select(place => Level(place + 0.5)).ToArray();
        var steps = edges.Length * analogues.Sum(analogue => analogue.Repeats.Length);
        var stretches = new List<Range>();
        var start = 0;
        var environment = new double[]?[structure.Environment.DefaultIfEmpty().Max() + 1];
        var repeats = new double[steps];
        foreach (var (edge, analogue) in edges.SelectMany(_ => analogues, (edge, analogue) => (edge, analogue)))
        {
            var count = analogue.Repeats.Length;
            var amounts = Array.ConvertAll(analogue.Repeats, _ => edge - analogue.Peak);
            foreach (var growth in analogue.Mode.Growths)
            {
                growth.Apply(
                    Array.ConvertAll(analogue.Steps, step => step[growth.Slot]),
                    amounts,
                    (environment[growth.Slot] ??= new double[steps]).AsSpan(start, count)
                );
            }

            analogue.Repeats.CopyTo(repeats, start);
            stretches.Add(start..(start += count));
        }

        // The curve is taken to rise from its lowest point on, though a formula may have a safe side beyond a
        // resonance, and to reach 1 after the last level.
        var curve = PeriodFailure
            .Solve(structure, scale, environment, repeats, [.. stretches], random)
            .Chunk(analogues.Length)
            .Select(level => level.Average())
            .ToArray();
        var lowest = Array.LastIndexOf(curve, curve[..Reach].Min(), Reach - 1);
        var reached = curve[..Reach].Min();
        var levels = new List<double>();
        var masses = new List<double>();
        for (var i = lowest + 1; i <= curve.Length; i++)
        {
            if ((i == curve.Length ? 1 : curve[i]) - reached is > 1e-13 and var mass)
            {
                levels.Add(Level(i - Reach));
                masses.Add(mass);
                reached += mass;
            }
        }

        return new(curve[lowest], [.. levels], [.. masses]);
    }
}
