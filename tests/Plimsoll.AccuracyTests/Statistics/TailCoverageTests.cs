using MathNet.Numerics.Distributions;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Margins;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Statistics;

/// <summary>How often the interval of an extrapolated tail holds the truth.</summary>
public class TailCoverageTests
{
    [Fact]
    public void The_tail_of_Rayleigh_peaks_extrapolates_three_decades_within_its_band()
    {
        const int Count = 10_000;
        const double Truth = 1e-3 / Count;
        var random = new Random(1);
        var limit = Math.Sqrt(-2 * Math.Log(Truth));

        Estimate EstimateFromNewRecord()
        {
            double[] peaks = [.. Rayleigh.Samples(random, 1).Take(Count).Select(peak => peak / limit)];
            return GaidaiMethod.AtLimit(new PeakSequence([peaks]), 2).Value.PerPeak;
        }

        var estimates = Enumerable.Range(0, 100).Select(_ => EstimateFromNewRecord()).ToList();

        // The published form of the method reaches a median error of 3 to 4 on such records, with bands that cover
        // about 94%.
        var errorFactors = estimates.Select(estimate => Math.Max(estimate.Value / Truth, Truth / estimate.Value));
        Assert.InRange(errorFactors.Order().ElementAt(50), 1, 5);
        Assert.InRange(estimates.Count(estimate => estimate.Low <= Truth && Truth <= estimate.High), 83, 100);
    }

    [Theory]
    [InlineData(-0.15)]
    [InlineData(0.001)]
    [InlineData(0.15)]
    public void The_interval_of_a_far_quantile_covers_the_truth_of_a_Pareto_tail(double shape)
    {
        double Truth(double exceedance) => (Math.Pow(exceedance, -shape) - 1) / shape;
        var random = new Random(1);
        var z = -Normal.InvCDF(0, 1, 1e-5);
        double[] NewSample() => [.. Enumerable.Range(0, 5000).Select(_ => Truth(1 - random.NextDouble()))];

        var fits = Enumerable
            .Range(0, 100)
            .Select(_ => MarginFit.FitSteps(NewSample(), Support.NonNegative, 0))
            .ToList();

        Assert.InRange(fits.Count(fit => fit.Light.At(z) <= Truth(1e-5) && Truth(1e-5) <= fit.Heavy.At(z)), 88, 100);
        Check.Near(Truth(1e-5), fits.Select(fit => fit.Central.At(z)).Order().ElementAt(50), 0.15);
    }
}
