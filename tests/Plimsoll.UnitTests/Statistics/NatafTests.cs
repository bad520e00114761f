using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Distributions;

namespace Plimsoll.UnitTests.Statistics;

/// <summary>The third example of polynomial chaos of Lim (2019), recomputed with SciPy.</summary>
public class NatafTests
{
    [Fact]
    public void A_Pearson_correlation_is_turned_into_the_copulas() =>
        Assert.Equal(
            0.569942,
            Nataf.CopulaCorrelation(new UniformDistribution(0, 100), new WeibullDistribution(1, 1), 0.5).Value,
            1e-4
        );
}
