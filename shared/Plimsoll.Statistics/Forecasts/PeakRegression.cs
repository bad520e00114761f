using System.Text.Json.Serialization;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Forecasts;

/// <summary>One past forecast to learn from.</summary>
/// <param name="Predictors">What was known.</param>
/// <param name="Outcome">What came.</param>
/// <param name="Weight">How much it matters.</param>
/// <param name="Share">How many independent forecasts it stands for.</param>
internal readonly record struct TrainingCase(
    CompletedPredictors Predictors,
    double Outcome,
    double Weight,
    double Share
);

/// <summary>
/// A forecast distribution: its centre and the log of its spread are linear in the predictors, with slopes that change
/// with the first of them, and its shape is that of past errors at a like level. Storms grow and die unlike calms,
/// which one regression misses.
/// </summary>
/// <param name="Centre">
/// The coefficients of the centre: the predictors', those of their products with the level, and last a constant.
/// </param>
/// <param name="LogSpread">The same for the log of the mean absolute error.</param>
/// <param name="LeastSpread">The least spread that was fitted, below which none is forecast.</param>
/// <param name="MostSpread">The largest.</param>
/// <param name="Laws">The errors' distributions, by rising level.</param>
internal sealed record PeakRegression(
    [property: JsonPropertyName("centre")] double[] Centre,
    [property: JsonPropertyName("log_spread")] double[] LogSpread,
    [property: JsonPropertyName("least_spread")] double LeastSpread,
    [property: JsonPropertyName("most_spread")] double MostSpread,
    [property: JsonPropertyName("laws")] ResidualLaw[] Laws
)
{
    // Ridge penalties, in independent forecasts.
    private const double CentrePenalty = 40;
    private const double SpreadPenalty = 250;

    // The terms overlap and are penalised, so only about this share of them is free to err.
    private const double FreeShare = 0.3;

    // Each law needs this many independent forecasts.
    private const double LeastPerLaw = 150;

    // A normal law's standard deviation over its mean absolute error.
    private const double SdPerSpread = 1.2533;

    private static readonly double[][] Classes =
    [
        [0, 1],
        [0, 0.6, 1],
        [0, 0.45, 0.8, 1],
        [0, 0.4, 0.7, 0.9, 1],
    ];

    [JsonPropertyName("rises")]
    public RiseCorrection Rises { get; init; } = new(0, 0, 0);

    public static PeakRegression Fit(TrainingCase[] cases)
    {
        var count = cases.Length;
        var independent = cases.Sum(trainingCase => trainingCase.Share);
        var terms = Rows.Transposed(count, row => Terms(cases[row].Predictors.Values));
        var outcomes = Array.ConvertAll(cases, trainingCase => trainingCase.Outcome);
        var weights = Array.ConvertAll(cases, trainingCase => trainingCase.Weight);
        var equations = new Ridge(terms, weights, independent);
        var logSpread = new double[terms.Length];
        var centre = equations.Solve(outcomes, CentrePenalty);
        var centres = equations.Fitted(centre);
        var spreads = new double[count];
        logSpread[^1] = Math.Log(
            1e-6 + outcomes.Zip(centres, (outcome, fitted) => Math.Abs(outcome - fitted)).Average()
        );

        // Fisher scoring for a gamma regression of the absolute errors.
        for (var round = 0; round < 4; round++)
        {
            var working = equations.Fitted(logSpread);
            Simd.Exp(working, spreads);
            for (var i = 0; i < count; i++)
            {
                working[i] += Math.Min(Math.Abs(outcomes[i] - centres[i]) / spreads[i], 6) - 1;
            }

            logSpread = equations.Solve(working, SpreadPenalty);
            if (round == 1)
            {
                // With the spreads roughly known, the centre is fitted again, trusting the surer rows more.
                Simd.Exp(equations.Fitted(logSpread), spreads);
                var usual = spreads.Average();
                centre = new Ridge(
                    terms,
                    [.. weights.Zip(spreads, (weight, spread) => weight / Math.Pow(Math.Max(spread, usual / 3), 2))],
                    independent
                ).Solve(outcomes, CentrePenalty);
                centres = equations.Fitted(centre);
            }
        }

        Simd.Exp(equations.Fitted(logSpread), spreads);
        var sorted = Rows.Thinned(spreads, 2000).Order().ToArray();
        var fit = new PeakRegression(
            centre,
            logSpread,
            Math.Max(1e-4, sorted[sorted.Length / 200]),
            Math.Max(1e-4, sorted[^1]),
            []
        );

        // Errors on the rows that were fitted are smaller than they will be on new ones.
        var optimism = Math.Sqrt(
            1 + (2 * terms.Length / (independent + (4 * CentrePenalty * Math.Sqrt(terms.Length))))
        );
        var errors = cases
            .Select(
                (trainingCase, i) =>
                    optimism * (outcomes[i] - centres[i]) / fit.Spread(spreads[i], trainingCase.Predictors)
            )
            .ToArray();
        fit = fit with { Laws = LawsOf(centres, errors, Array.ConvertAll(cases, trainingCase => trainingCase.Share)) };
        return fit with
        {
            Rises = RiseCorrection.Fit([
                .. cases.Select(
                    (trainingCase, i) =>
                        (trainingCase, fit.Around(centres[i], fit.Spread(spreads[i], trainingCase.Predictors), 0))
                ),
            ]),
        };
    }

    public PeakForecast At(CompletedPredictors predictors)
    {
        var terms = Terms(predictors.Values);
        return Around(
            Simd.Dot(terms, Centre),
            Spread(Math.Exp(Simd.Dot(terms, LogSpread)), predictors),
            Simd.Dot(terms, terms)
        );
    }

    private static double[] Terms(double[] predictors)
    {
        var terms = new double[(2 * predictors.Length) + 1];
        predictors.CopyTo(terms, 0);

        // The level saturates, so that a sea beyond all that was seen is met with the slopes of the worst that were.
        Simd.Affine(
            predictors,
            predictors.Length == 0 ? 0 : 3 * Math.Tanh(predictors[0] / 3),
            0,
            terms.AsSpan(predictors.Length)
        );
        terms[^1] = 1;
        return terms;
    }

    private static ResidualLaw[] LawsOf(double[] centres, double[] errors, double[] shares)
    {
        var order = Ranks.Sort(centres).Order;
        var total = shares.Sum();
        var edges = Classes.LastOrDefault(edges => (1 - edges[^2]) * total >= LeastPerLaw, Classes[0]);
        var below = 0.0;
        return
        [
            .. order
                .GroupBy(row => Math.Min(edges.Length - 1, Piecewise.CountBelow(edges, (below += shares[row]) / total)))
                .Select(rows =>
                    ResidualLaw.Fit(
                        rows.Average(row => centres[row]),
                        [.. rows.Select(row => errors[row])],
                        rows.Sum(row => shares[row])
                    )
                ),
        ];
    }

    private PeakForecast Around(double centre, double spread, double leverage)
    {
        var independent = 0.0;
        var upper = 0;
        foreach (var law in Laws)
        {
            independent += law.Independent;
            upper += law.Centre < centre ? 1 : 0;
        }

        var below = Laws[Math.Max(0, upper - 1)];
        var above = Laws[Math.Min(upper, Laws.Length - 1)];
        var share = above.Centre > below.Centre ? (centre - below.Centre) / (above.Centre - below.Centre) : 0;
        return new PeakForecast(
            centre,
            spread,
            below,
            above,
            share,
            Rises,
            Math.Sqrt(FreeShare * leverage / (independent + CentrePenalty))
        );
    }

    private double Spread(double fitted, CompletedPredictors predictors) =>
        Math.Sqrt(
            Math.Pow(Math.Clamp(fitted, LeastSpread, MostSpread), 2)
                + (predictors.VarianceOf(Centre) / (SdPerSpread * SdPerSpread))
        );

    /// <summary>
    /// Weighted least squares by column. The first term and the constant bear no penalty to speak of.
    /// </summary>
    private sealed class Ridge
    {
        private readonly double[][] terms;
        private readonly double[] weights;
        private readonly double[] weighted;
        private readonly double[][] products;

        public Ridge(double[][] terms, double[] weights, double independent)
        {
            this.terms = terms;
            this.weights = new double[weights.Length];
            weighted = new double[weights.Length];
            Simd.Affine(weights, independent / weights.Sum(), 0, this.weights);
            products = [.. terms.Select((term, i) => Sums(term, i + 1))];
        }

        public double[] Solve(double[] outcomes, double penalty)
        {
            var factor = Cholesky.Factor([
                .. products.Select(
                    (row, i) => (double[])[.. row[..i], row[i] + (i == 0 || i == terms.Length - 1 ? 1e-3 : penalty)]
                ),
            ]) ?? throw new FitException("its predictors are not finite");
            return factor.Backward(factor.Forward(Sums(outcomes, terms.Length)));
        }

        public double[] Fitted(double[] coefficients)
        {
            var fitted = new double[weights.Length];
            for (var j = 0; j < terms.Length; j++)
            {
                Simd.AddScaled(fitted, coefficients[j], terms[j]);
            }

            return fitted;
        }

        private double[] Sums(double[] values, int count)
        {
            for (var i = 0; i < weighted.Length; i++)
            {
                weighted[i] = values[i] * weights[i];
            }

            return Array.ConvertAll(terms[..count], term => Simd.Dot(term, weighted));
        }
    }
}
