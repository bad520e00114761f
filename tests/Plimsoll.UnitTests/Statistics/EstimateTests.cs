using Plimsoll.Statistics;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Statistics;

/// <summary>The counts are those of the examples of Okoro (2023).</summary>
public class EstimateTests
{
    [Theory]
    [InlineData(8528, 1.078e-2)]
    [InlineData(57_764, 4.04e-3)]
    [InlineData(728, 0.0371)]
    [InlineData(87_950, 0.00322)]
    public void The_interval_of_a_count_has_the_binomial_coefficient_of_variation(int failures, double variation)
    {
        var (value, low, high) = Estimate.FromCount(failures, 1_000_000);

        // An exact interval is one count wider than the normal one.
        Check.Near(variation, (high - low - 1e-6) / (2 * 1.959964 * value), 0.005);
    }
}
