using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Networks;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Annual;

/// <summary>
/// The probability that the top of a network fails within a year. Years of storms are simulated, each resistance meets
/// its own worst storm of the year, and the gates apply after that. Most years are given a few harmful storms beyond
/// those that chance brings, and are weighted for it.
/// </summary>
internal sealed class NetworkFailure : IAnnualFailure
{
    private const int YearsInAll = 48_000;
    private const int MostYearsInAClimate = 12_000;

    // The share of the years that get no added storm, one, two and so on.
    private static readonly double[] AddedStorms = [0.15, 0.35, 0.25, 0.15, 0.1];
    private static readonly WeightedChoice AddedStormChoice = new(AddedStorms);

    // The variables that several loads read are drawn about each of these distances towards failure in turn.
    private static readonly double[] Shifts = [0, 1.5, 3, 4.5];

    // Every resistance gets at least this much attention, beside its share in the top's failure.
    private const double LeastImportance = 0.02;

    private readonly FailureNetwork network;
    private readonly ResistanceStorms[] resistances;
    private readonly ulong seed;

    /// <param name="network">The network.</param>
    /// <param name="resistances">How the storms threaten each of its resistances.</param>
    /// <param name="random">The source of the years.</param>
    public NetworkFailure(FailureNetwork network, ResistanceStorms[] resistances, RandomStream random)
    {
        this.network = network;
        this.resistances = resistances;
        seed = random.Bits();
    }

    public double[] ByClimate(StormRates rates, double[]? shares = null)
    {
        double[] means = [.. rates.Means.Select((mean, storm) => mean * (shares?[storm] ?? 1))];
        var years = new Years(this, means);
        var count = Math.Min(MostYearsInAClimate, YearsInAll / rates.Climates);
        var random = new RandomStream(seed);
        var failures = new double[rates.Climates];
        for (var climate = 0; climate < failures.Length; climate++)
        {
            var climateRates = Array.ConvertAll(years.Storms, storm =>
                rates.ByStorm[storm][climate] * (shares?[storm] ?? 1)
            );
            failures[climate] = years.Failure(climateRates, count, random);
        }

        return failures;
    }

    // The share of the top's failure that would go if each resistance never failed (Fussell and Vesely).
    private double[] Importances(double[] defeats)
    {
        var top = network.TopFailure(defeats);
        var importances = new double[defeats.Length];
        for (var i = 0; i < defeats.Length; i++)
        {
            var without = (double[])defeats.Clone();
            without[i] = 0;
            var share = top > 0 ? Math.Max(0, 1 - (network.TopFailure(without) / top)) : 0;
            importances[i] = LeastImportance + share;
        }

        return importances;
    }

    /// <summary>Simulates years of the storms that can be a resistance's worst.</summary>
    private sealed class Years
    {
        private readonly FailureNetwork network;
        private readonly ResistanceStorms[] resistances;

        // For each storm that is simulated, its reliability index at each resistance, and how much harm it does.
        private readonly double[][] indices;
        private readonly double[] harms;

        private readonly double[]? towardsFailure;
        private readonly double usualFailure;

        // The year being simulated: its lowest indices, and the elementary symmetric sums of its storms' harms.
        private readonly double[] worst;
        private readonly double[] harmProducts = new double[AddedStorms.Length];
        private readonly double[] defeats;

        public Years(NetworkFailure owner, double[] means)
        {
            network = owner.network;
            resistances = owner.resistances;
            worst = new double[resistances.Length];
            defeats = new double[resistances.Length];
            Storms = [.. resistances.SelectMany(resistance => resistance.Contenders(means)).Distinct().Order()];
            indices = Array.ConvertAll(Storms, storm =>
                Array.ConvertAll(resistances, resistance => resistance.Indices[storm])
            );

            var importances = owner.Importances(
                Array.ConvertAll(resistances, resistance => resistance.FailureIn(means))
            );
            harms = new double[Storms.Length];
            var shared = new double[resistances.Select(resistance => resistance.Shared.Length).DefaultIfEmpty().Max()];
            foreach (var (resistance, importance) in resistances.Zip(importances))
            {
                var failingRate = Simd.Dot(means, resistance.Failures);
                var failures = Array.ConvertAll(Storms, storm => resistance.Failures[storm]);
                Simd.AddScaled(harms, failingRate > 0 ? importance / failingRate : 0, failures);
                Simd.AddScaled(shared, importance, resistance.Shared);
            }

            towardsFailure = DesignPoint.Unit(shared);
            usualFailure = network.TopFailure(
                Array.ConvertAll(resistances, resistance => resistance.UsualFailure(means))
            );
        }

        public int[] Storms { get; }

        /// <param name="rates">The rate of each of <see cref="Storms"/>.</param>
        /// <param name="count">How many years to simulate.</param>
        /// <param name="random">Their source.</param>
        public double Failure(double[] rates, int count, RandomStream random)
        {
            var byChance = new WeightedChoice(rates);
            var byHarm = new WeightedChoice([.. rates.Zip(harms, (rate, harm) => rate * harm)]);
            if (!double.IsNormal(byHarm.Total))
            {
                return network.TopFailure(new double[resistances.Length]);
            }

            // Only the difference from a usual year is sampled, so that a steady load adds no noise.
            var excess = 0.0;
            for (var year = 0; year < count; year++)
            {
                Array.Fill(worst, double.PositiveInfinity);
                Array.Clear(harmProducts);
                harmProducts[0] = 1;

                // The storms that chance brings are a Poisson process along the running sum of their rates.
                var arrival = -Math.Log(random.Uniform());
                while (arrival < byChance.Total)
                {
                    Meet(byChance.At(arrival / byChance.Total), byHarm.Total);
                    arrival -= Math.Log(random.Uniform());
                }

                for (var added = AddedStormChoice.At((year + 0.5) / count); added > 0; added--)
                {
                    Meet(byHarm.At(random.Uniform()), byHarm.Total);
                }

                var weight = DrawDefeats(Shifts[year % Shifts.Length], random) / DensityOfYear();
                excess += weight * (network.TopFailure(defeats) - usualFailure);
            }

            return Math.Clamp(usualFailure + (excess / count), 0, 1);
        }

        private void Meet(int storm, double totalHarm)
        {
            var own = indices[storm];
            for (var i = 0; i < worst.Length; i++)
            {
                worst[i] = Math.Min(worst[i], own[i]);
            }

            var harm = harms[storm] / totalHarm;
            for (var k = harmProducts.Length - 1; k > 0; k--)
            {
                harmProducts[k] += harm * harmProducts[k - 1];
            }
        }

        // Over its density by chance alone. Any k of the year's storms could have been the added ones, in any order.
        private double DensityOfYear()
        {
            var density = 0.0;
            var orders = 1.0;
            for (var k = 0; k < AddedStorms.Length; k++)
            {
                density += AddedStorms[k] * orders * harmProducts[k];
                orders *= k + 1;
            }

            return density;
        }

        /// <returns>The weight of the draw of the shared variables.</returns>
        private double DrawDefeats(double shift, RandomStream random)
        {
            var scores = towardsFailure is null
                ? []
                : Array.ConvertAll(towardsFailure, part => random.Normal() + (shift * part));
            for (var i = 0; i < defeats.Length; i++)
            {
                defeats[i] = resistances[i].FailureGiven(worst[i], scores);
            }

            if (towardsFailure is null)
            {
                return 1;
            }

            var along = Simd.Dot(towardsFailure, scores);
            return 1 / Shifts.Average(each => Math.Exp((each * along) - (each * each / 2)));
        }
    }
}
