using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Margins;

namespace Plimsoll.Statistics.Contours;

/// <summary>
/// The joint distribution of two variables as a map from independent normal scores: the margin of the first, and the
/// second given the first. The second's centre, spread and shape all change with the first, because one copula for all
/// seas misses the swell of low seas and the steepness limit of high ones.
/// </summary>
internal sealed class ConditionalModel
{
    // A contour's top rests on the margin's far tail alone, so that tail starts higher up than a margin's usually does.
    private const double TailShare = 0.02;

    // A spread below this is rounding error.
    private const double NegligibleSpread = 1e-9;

    // A local spread is never taken as less than the widest over this, so that no residual is magnified without bound.
    private const double MostSpreadRatio = 10;

    private readonly bool isLogarithmic;
    private readonly double[] centres;
    private readonly double[] spreads;
    private readonly ResidualShapes shapes;

    /// <param name="first">The variable whose margin is fitted.</param>
    /// <param name="second">The variable that is modelled given the first.</param>
    /// <param name="clusterGap">Exceedances no more than this many values apart are one storm.</param>
    /// <param name="power">
    /// Where data are few, the second grows as this power of the first: 0.5 for a period with the wave height. Above 0,
    /// it is the logarithm of the second that is modelled.
    /// </param>
    /// <exception cref="FitException">A variable does not vary enough.</exception>
    public ConditionalModel(ContourVariable first, ContourVariable second, int clusterGap, double power)
    {
        var x = DitheredSeries.Dither(first.Values).Values;
        var y = DitheredSeries.Dither(second.Values);
        var margin = MarginFit.FitSteps(x, first.Support, clusterGap, tailShare: TailShare).Central;
        First = ScoreGrid.Smooth(Array.ConvertAll(ScoreGrid.Scores, margin.At));
        Floor = second.Support == Support.NonNegative ? 0 : double.NegativeInfinity;
        isLogarithmic = power > 0;

        var toRegressor = ChooseRegressor(x, first.Support, margin);
        var scores = Array.ConvertAll(x, margin.ScoreOf);
        var regressors = Array.ConvertAll(x, toRegressor);
        var regression = new LocalRegression(scores, regressors, z => toRegressor(margin.At(z)));

        var responses = isLogarithmic ? Array.ConvertAll(y.Values, Math.Log) : y.Values;
        var centre = regression.Fit(responses, power);
        double[] residuals = [.. responses.Select((response, row) => response - centre.Extrapolate(regressors[row]))];
        var spreadAt = FitSpread(regression, residuals);

        var nodes = Array.ConvertAll(First, toRegressor);
        centres = ScoreGrid.Smooth(Array.ConvertAll(nodes, centre.Extrapolate));
        spreads = ScoreGrid.Smooth(Array.ConvertAll(nodes, spreadAt));
        shapes = new ResidualShapes(Standardise(residuals, Array.ConvertAll(regressors, spreadAt), y), scores);
    }

    /// <summary>The first variable at each node of the <see cref="ScoreGrid"/>.</summary>
    public double[] First { get; }

    /// <summary>
    /// The least that the second variable can be. Its tables go on below this, where the probability of a calm lies.
    /// </summary>
    public double Floor { get; }

    /// <summary>The second variable at each node of the grid, given the first at one node.</summary>
    public double[] Second(int node)
    {
        var residuals = shapes.Given(ScoreGrid.Scores[node]);
        var values = Array.ConvertAll(residuals, residual => centres[node] + (spreads[node] * residual));
        return isLogarithmic ? Array.ConvertAll(values, Math.Exp) : values;
    }

    /// <summary>The scale of the first variable on which the second is regressed.</summary>
    private static Converter<double, double> ChooseRegressor(double[] values, Support support, QuantileTable margin)
    {
        if (support != Support.NonNegative)
        {
            var scale = margin.At(1) - margin.At(-1);
            return value => value / scale;
        }

        // A calm has no logarithm, so a record with calms is shifted up by one of its low values.
        const double LowScore = -1.5;
        const double LeastOffset = 1e-6;
        const double LeastValue = 1e-9;
        var offset = values.Min() <= 0 ? margin.At(LowScore) + LeastOffset : 0;
        return value => Math.Log(Math.Max(value + offset, LeastValue));
    }

    /// <summary>The mean absolute residual, as a function of the regressor.</summary>
    private static Converter<double, double> FitSpread(LocalRegression regression, double[] residuals)
    {
        var spread = regression.Fit(Array.ConvertAll(residuals, Math.Abs), priorSlope: 0);
        var widest = spread.Levels.Max();
        if (double.IsNaN(widest) || widest <= NegligibleSpread)
        {
            throw new FitException("the second variable does not vary, or is fixed by the first");
        }

        var least = widest / MostSpreadRatio;
        return regressor => Math.Max(least, spread.Interpolate(regressor));
    }

    /// <summary>Sheppard's correction: the factor that takes out the variance of rounding and dithering.</summary>
    private static double SheppardFactor(double roundingStep, double spread)
    {
        // Rounding adds 1/12 of the squared step, and dithering over half a step adds a quarter as much again.
        const double VariancePerSquaredStep = 1.25 / 12;

        // A normal variance is π/2 times the squared mean deviation.
        const double VariancePerSquaredSpread = Math.PI / 2;
        const double LeastShareLeft = 0.5;
        var addedShare = VariancePerSquaredStep * Math.Pow(roundingStep / spread, 2) / VariancePerSquaredSpread;
        return Math.Sqrt(Math.Max(LeastShareLeft, 1 - addedShare));
    }

    private double[] Standardise(double[] residuals, double[] rowSpreads, DitheredSeries second)
    {
        var standardised = new double[residuals.Length];
        for (var row = 0; row < residuals.Length; row++)
        {
            var roundingStep = second.RoundingSteps[row] / (isLogarithmic ? second.Values[row] : 1);
            standardised[row] = residuals[row] / rowSpreads[row] * SheppardFactor(roundingStep, rowSpreads[row]);
        }

        return standardised;
    }
}
