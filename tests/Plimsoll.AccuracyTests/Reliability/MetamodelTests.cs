using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Reliability;

public class MetamodelTests
{
    [Theory]
    [InlineData(1.0)]
    [InlineData(-2.0)]
    public void A_few_hundred_runs_give_the_surge_levels_of_a_hundred_thousand(double lowest)
    {
        var runs = SurgeRuns.Read();
        var columns = Rows.Transposed(runs);
        double[] SurgesOfModel(int seed)
        {
            var model = ResponseFitting.Fit(SurgeRuns.TailCovering(runs, lowest, seed)).Model;
            var random = new Random(seed);
            var (mean, spread, _) = model.Predict(columns[..2], withError: false);
            return [.. mean.Select((_, i) => model.Value(mean[i], spread[i], 0, Normal.Sample(random, 0, 1), 0))];
        }

        var surgesBySeed = Enumerable.Range(1, 9).Select(SurgesOfModel).ToList();

        foreach (var probability in new[] { 0.99, 0.999 })
        {
            var truth = columns[2].Quantile(probability);
            var errors = surgesBySeed.ConvertAll(surges => (surges.Quantile(probability) / truth) - 1);
            var medianError = errors.Select(Math.Abs).Median();
            TestContext.Current.TestOutputHelper.WriteLine(
                $"{probability}: median error {medianError:P1}, from {errors.Min():P1} to {errors.Max():P1}"
            );
            Assert.InRange(medianError, 0, 0.1);
        }
    }

    [Theory]
    [InlineData(40)]
    [InlineData(100)]
    [InlineData(300)]
    public void The_interval_of_a_response_holds_its_true_level_far_into_the_scatter(int count)
    {
        var models = Enumerable
            .Range(1, 40)
            .Select(seed => ResponseFitting.Fit(Heave.Runs(count, seed)).Model)
            .ToList();

        foreach (var z in new[] { 0, 2.3, 4.75 })
        {
            var ratios = models.SelectMany(model => RatiosToTrueHeave(model, z)).ToList();
            var covered = ratios.Count(ratio => ratio.Low <= 1 && ratio.High >= 1) / (double)ratios.Count;
            var tooLow = ratios.Count(ratio => ratio.High < 1) / (double)ratios.Count;
            var medianRatio = ratios.Select(ratio => ratio.Value).Median();
            TestContext.Current.TestOutputHelper.WriteLine(
                $"{count} runs, score {z}: {covered:P0} covered, {tooLow:P0} too low, median ratio {medianRatio:F2}"
            );
            Assert.InRange(covered, 0.9, 1);
            Assert.InRange(medianRatio, 0.9, 1.1);
        }
    }

    /// <summary>A model's level at a normal score and its 95% interval, over the true level, in four seas.</summary>
    private static IEnumerable<Estimate> RatiosToTrueHeave(ResponseModel model, double z)
    {
        double[] hs = [8, 11, 15, 12];
        double[] tp = [12, 15, 20, 13];
        var (mean, spread, error) = model.Predict([hs, tp], withError: true);
        for (var i = 0; i < hs.Length; i++)
        {
            var truth = Heave.Level(hs[i], tp[i], Normal.CDF(0, 1, -z));
            double Ratio(double bias) => model.Value(mean[i], spread[i], error[i], z, bias) / truth;
            yield return new Estimate(Ratio(0), Ratio(-1.96), Ratio(1.96));
        }
    }
}
