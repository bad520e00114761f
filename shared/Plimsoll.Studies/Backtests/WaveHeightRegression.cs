using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Studies.Backtests;

/// <summary>A logistic regression of the outcome on the present wave height and its logarithm.</summary>
internal sealed class WaveHeightRegression
{
    // Heights are pooled in bins 2.5% wide, so that a refit costs the same however long the record is.
    private const double BinsPerLogUnit = 40;

    private const int TermCount = 3;

    // A slight ridge and short steps keep the fit finite while events are few, or part cleanly from the other rows.
    private const double Ridge = 0.05;
    private const double LongestStep = 2;

    private const int MostIterations = 60;
    private const double StepTolerance = 1e-4;

    private readonly Dictionary<int, EventCount> bins = [];
    private double[] coefficients = new double[TermCount];

    /// <summary>A height that is zero or unknown has no logarithm, and is left out.</summary>
    public void Add(double hs, double outcome)
    {
        if (hs > 0)
        {
            var bin = (int)Math.Round(BinsPerLogUnit * Math.Log(hs));
            bins[bin] = bins.GetValueOrDefault(bin).Plus(outcome);
        }
    }

    /// <summary>Fits all that has been added, by Newton's method from zero.</summary>
    public void Refit()
    {
        coefficients = new double[TermCount];
        var stepSize = double.PositiveInfinity;
        for (var iteration = 0; iteration < MostIterations && stepSize > StepTolerance; iteration++)
        {
            var step = NewtonStep();
            stepSize = step.Max(Math.Abs);
            Simd.AddScaled(coefficients, Math.Min(1, LongestStep / stepSize), step);
        }
    }

    /// <returns>Null if the height is zero or unknown, or nothing has been added.</returns>
    public double? Predict(double hs) => hs > 0 && bins.Count > 0 ? Probability(Terms(Math.Log(hs))) : null;

    // The height itself, beside its logarithm, lets the odds level off in calms, from which a storm may still come.
    private static double[] Terms(double logHs) => [1, logHs, Math.Exp(logHs)];

    private double Probability(double[] terms) => 1 / (1 + Math.Exp(-Simd.Dot(coefficients, terms)));

    private double[] NewtonStep()
    {
        var gradient = Array.ConvertAll(coefficients, coefficient => -Ridge * coefficient);
        double[][] curvature =
        [
            [Ridge, 0, 0],
            [0, Ridge, 0],
            [0, 0, Ridge],
        ];
        foreach (var (bin, count) in bins)
        {
            var terms = Terms(bin / BinsPerLogUnit);
            var p = Probability(terms);
            Simd.AddScaled(gradient, count.Events - (count.Rows * p), terms);
            for (var i = 0; i < TermCount; i++)
            {
                Simd.AddScaled(curvature[i], count.Rows * p * (1 - p) * terms[i], terms);
            }
        }

        return Cholesky.Factor(curvature) is { } factor
            ? factor.Backward(factor.Forward(gradient))
            : new double[TermCount];
    }
}
