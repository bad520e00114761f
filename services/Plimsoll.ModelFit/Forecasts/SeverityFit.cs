using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Forecasts;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.ModelFit.Forecasts;

/// <summary>
/// Finds, for each way that a structure can fail, which weather is worse for it and at which of its own variables to
/// judge that.
/// </summary>
internal static class SeverityFit
{
    public const int SampledSeas = 512;
    private const double FarthestScores = 3;

    // The logarithm of the wave height varies by about this much, and other variables are made to match.
    private const double UsualSpread = 0.5;

    /// <param name="structure">The structure.</param>
    /// <param name="seas">Up to <see cref="SampledSeas"/> sea states that have all its variables.</param>
    /// <param name="random">For the search of design points.</param>
    public static SeverityScale Fit(Structure structure, double[][] seas, RandomStream random)
    {
        var environment = Rows.Transposed(seas);
        var medians = new double[structure.InOneStep(structure.NewBatch()).Dimension];
        var modes = structure
            .LimitStates.Select((_, mode) => new SeverityMode(mode, medians, []))
            .Select(mode => mode with { Growths = Growths(structure, mode, environment) })
            .ToArray();

        // Every mode is judged equally far along its own design direction, so that equal severities mean about equal
        // risks.
        var points = Array.ConvertAll(modes, mode => DesignPointOf(structure, mode, seas, environment, random));
        var distance = Math.Clamp(points.Min(point => point?.Distance) ?? 0, 0, FarthestScores);
        modes = [.. modes.Zip(points, (mode, point) =>
            {
                SeverityMode At(double far) =>
                    mode with
                    {
                        Scores = point is null ? medians : Array.ConvertAll(point.Direction, x => x * far),
                    };

                // Weather may matter only together with something rare, such as an iceberg. Such a mode is judged where
                // that has come.
                return point is null || Array.Exists(mode.Growths, growth => growth.Rate != 0)
                    ? At(distance)
                    : At(point.Distance) with
                    {
                        Growths = Growths(structure, At(point.Distance), environment),
                    };
            })];

        // What a mode does not feel moves as it does for the others, so that easing a storm eases it for them all.
        Growth[] Shared(SeverityMode mode) =>
            [
                .. mode.Growths.Select(
                    (own, j) =>
                        modes
                            .Select(other => other.Growths[j])
                            .Prepend(own)
                            .FirstOrDefault(growth => growth.Rate != 0, own)
                ),
            ];
        return new SeverityScale(Array.ConvertAll(modes, mode => mode with { Growths = Shared(mode) }));
    }

    private static Growth[] Growths(Structure structure, SeverityMode mode, double[][] environment)
    {
        var natural = Array.ConvertAll(structure.Environment, slot =>
            (SeaVariable)slot is var variable && (variable.IsLevel() || variable.IsDirection())
                ? new Growth(
                    slot,
                    Math.Max(
                        0.1,
                        MathNet.Numerics.Statistics.ArrayStatistics.PopulationStandardDeviation(environment[slot])
                    ) / UsualSpread,
                    Shifts: true,
                    variable.IsDirection() ? 360 : null
                )
                : new Growth(slot, 1, Shifts: false)
        );

        // A variable grows the way that brings the margin down in most seas, tried over a short way and a long one.
        int Harm(Growth growth)
        {
            var count = environment[0].Length;
            var marginsAt = SeverityScale.Margins(
                structure,
                mode with
                {
                    Growths = Array.ConvertAll(natural, other => other == growth ? other : other with { Rate = 0 }),
                },
                environment,
                count
            );
            double[] At(double amount)
            {
                var margins = new double[count];
                marginsAt([.. Enumerable.Repeat(amount, count)], margins);
                return Array.ConvertAll(margins, margin => double.IsNaN(margin) ? double.MinValue : margin);
            }

            return Math.Sign(
                ((double[])[0.3, 1.5]).Sum(amount =>
                    At(-amount).Zip(At(amount), (eased, worsened) => eased.CompareTo(worsened)).Sum()
                )
            );
        }

        var harms = natural.ToDictionary(growth => (SeaVariable)growth.Slot, Harm);
        var waves = harms.GetValueOrDefault(SeaVariable.Hs);
        var turns = harms.All(harm => harm.Value == 0 || harm.Key.IsDirection());

        // Periods keep the steepness of growing waves. Directions stay as they are, unless nothing else matters.
        return Array.ConvertAll(natural, growth => (SeaVariable)growth.Slot switch
            {
                var variable when variable.IsPeriod() && waves != 0 => growth with { Rate = waves / 2.0 },
                var variable when variable.IsDirection() => growth with
                {
                    Rate = turns ? growth.Rate * (harms[variable] == 0 ? 1 : harms[variable]) : 0,
                },
                var variable => growth with { Rate = growth.Rate * harms[variable] },
            });
    }

    // In the sea that comes nearest to failing it; of equals, in the one with the most of everything.
    private static DesignPoint? DesignPointOf(
        Structure structure,
        SeverityMode mode,
        double[][] seas,
        double[][] environment,
        RandomStream random
    )
    {
        if (mode.Scores.Length == 0)
        {
            return null;
        }

        var margins = new double[seas.Length];
        SeverityScale.Margins(structure, mode, environment, seas.Length)(new double[seas.Length], margins);
        var batch = structure.SetEnvironment(
            structure.NewBatch(),
            seas[
                margins
                    .Index()
                    .MinBy(margin => (margin.Item, -structure.Environment.Sum(slot => seas[margin.Index][slot])))
                    .Index
            ]
        );
        return DesignPointSearch
            .Find(
                new ReliabilityProblem(
                    [structure.LimitStates[mode.Mode]],
                    batch,
                    [.. structure.Lasting, .. structure.PerStep]
                ),
                random
            )
            .FirstOrDefault();
    }
}
