using System.Text.Json.Serialization;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Forecasts;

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

    // The spread is fitted in this many rounds. After the second it is roughly known, and the centre is fitted again.
    private const int ScoringRounds = 4;
    private const int RoundOfCentreRefit = 1;

    // An error counts as no more than this many spreads, so that a faulty value cannot lead the fit.
    private const double MostErrorRatio = 6;

    // When the centre is fitted again, no row's spread counts as less than the usual one over this.
    private const double MostSpreadRatio = 3;

    // Added to the mean error from which the fit starts, so that it has a logarithm.
    private const double LeastStartingSpread = 1e-6;

    // The range of the spreads is read from a sample of the rows, of which the lowest one in so many is left out.
    private const int SampledSpreads = 2000;
    private const int SpreadsPerOneLeftOut = 200;
    private const double SpreadFloor = 1e-4;

    // The level saturates here, in standard deviations, so that a sea beyond all that was seen is met with the slopes
    // of the worst that were.
    private const double LevelSaturation = 3;

    // The edges of the classes that have a law each, as shares of the forecasts by rising level. A longer record
    // gets more classes.
    private static readonly double[][] ClassEdges =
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
        var equations = new RidgeRegression(terms, weights, independent);
        var centre = equations.Solve(outcomes, CentrePenalty);
        var centres = equations.Fitted(centre);
        var meanError = outcomes.Zip(centres, (outcome, fitted) => Math.Abs(outcome - fitted)).Average();
        var logSpread = new double[terms.Length];
        logSpread[^1] = Math.Log(LeastStartingSpread + meanError);
        var spreads = new double[count];

        // Fisher scoring for a gamma regression of the absolute errors.
        for (var round = 0; round < ScoringRounds; round++)
        {
            var working = equations.Fitted(logSpread);
            Simd.Exp(working, spreads);
            for (var i = 0; i < count; i++)
            {
                working[i] += Math.Min(Math.Abs(outcomes[i] - centres[i]) / spreads[i], MostErrorRatio) - 1;
            }

            logSpread = equations.Solve(working, SpreadPenalty);
            if (round == RoundOfCentreRefit)
            {
                Simd.Exp(equations.Fitted(logSpread), spreads);
                var reweighted = new RidgeRegression(terms, FavouringSureRows(weights, spreads), independent);
                centre = reweighted.Solve(outcomes, CentrePenalty);
                centres = equations.Fitted(centre);
            }
        }

        Simd.Exp(equations.Fitted(logSpread), spreads);
        var sorted = Rows.Thinned(spreads, SampledSpreads).Order().ToArray();
        var leastSpread = Math.Max(SpreadFloor, sorted[sorted.Length / SpreadsPerOneLeftOut]);
        var mostSpread = Math.Max(SpreadFloor, sorted[^1]);
        var fit = new PeakRegression(centre, logSpread, leastSpread, mostSpread, Laws: []);
        return fit.WithPastErrors(cases, centres, spreads, Optimism(terms.Length, independent));
    }

    public PeakForecast At(CompletedPredictors predictors)
    {
        var terms = Terms(predictors.Values);
        var spread = Spread(Math.Exp(Simd.Dot(terms, LogSpread)), predictors);
        return Around(Simd.Dot(terms, Centre), spread, leverage: Simd.Dot(terms, terms));
    }

    private static double[] Terms(double[] predictors)
    {
        var level = predictors.Length == 0 ? 0 : LevelSaturation * Math.Tanh(predictors[0] / LevelSaturation);
        var terms = new double[(2 * predictors.Length) + 1];
        predictors.CopyTo(terms, 0);
        Simd.Affine(predictors, level, 0, terms.AsSpan(predictors.Length));
        terms[^1] = 1;
        return terms;
    }

    private static double[] FavouringSureRows(double[] weights, double[] spreads)
    {
        var least = spreads.Average() / MostSpreadRatio;
        return [.. weights.Zip(spreads, (weight, spread) => weight / Math.Pow(Math.Max(spread, least), 2))];
    }

    /// <summary>By what factor the errors on new rows will be larger than those on the rows that were fitted.</summary>
    private static double Optimism(int termCount, double independent)
    {
        var rowsOfPenalty = 4 * CentrePenalty * Math.Sqrt(termCount);
        return Math.Sqrt(1 + (2 * termCount / (independent + rowsOfPenalty)));
    }

    private static ResidualLaw[] LawsOf(double[] centres, double[] errors, double[] shares)
    {
        var order = Ranks.Sort(centres).Order;
        var total = shares.Sum();
        var edges = ClassEdges.LastOrDefault(each => (1 - each[^2]) * total >= LeastPerLaw, ClassEdges[0]);
        var classOfRow = new int[order.Length];
        var below = 0.0;
        foreach (var row in order)
        {
            below += shares[row];
            classOfRow[row] = Math.Min(edges.Length - 1, Piecewise.CountBelow(edges, below / total));
        }

        var laws = new List<ResidualLaw>();
        foreach (var rows in order.GroupBy(row => classOfRow[row]))
        {
            var meanCentre = rows.Average(row => centres[row]);
            laws.Add(ResidualLaw.Fit(meanCentre, [.. rows.Select(row => errors[row])], rows.Sum(row => shares[row])));
        }

        return [.. laws];
    }

    /// <summary>This regression with the laws of its errors, and with the correction of its rises.</summary>
    private PeakRegression WithPastErrors(
        TrainingCase[] cases,
        double[] centres,
        double[] fittedSpreads,
        double optimism
    )
    {
        var spreads = new double[cases.Length];
        var errors = new double[cases.Length];
        for (var i = 0; i < cases.Length; i++)
        {
            spreads[i] = Spread(fittedSpreads[i], cases[i].Predictors);
            errors[i] = optimism * (cases[i].Outcome - centres[i]) / spreads[i];
        }

        var shares = Array.ConvertAll(cases, trainingCase => trainingCase.Share);
        var fit = this with { Laws = LawsOf(centres, errors, shares) };
        var past = new (TrainingCase Case, PeakForecast Forecast)[cases.Length];
        for (var i = 0; i < cases.Length; i++)
        {
            past[i] = (cases[i], fit.Around(centres[i], spreads[i], leverage: 0));
        }

        return fit with
        {
            Rises = RiseCorrection.Fit(past),
        };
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
        var centreError = Math.Sqrt(FreeShare * leverage / (independent + CentrePenalty));
        return new PeakForecast(centre, spread, below, above, share, Rises, centreError);
    }

    /// <summary>A fitted spread, widened for the predictors that were filled in.</summary>
    private double Spread(double fitted, CompletedPredictors predictors)
    {
        var held = Math.Clamp(fitted, LeastSpread, MostSpread);
        var squareOfFilling = predictors.VarianceOf(Centre) / (SdPerSpread * SdPerSpread);
        return Math.Sqrt(Math.Pow(held, 2) + squareOfFilling);
    }
}
