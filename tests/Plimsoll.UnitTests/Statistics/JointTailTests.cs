using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Copulas.Fitting;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.UnitTests.Statistics;

public class JointTailTests(ITestOutputHelper output)
{
    private const int Samples = 100;
    private const int Rows = 3000;

    [Theory]
    [InlineData(CopulaFamily.Gaussian, 0.7, 0)]
    [InlineData(CopulaFamily.Frank, 5, 0)]
    [InlineData(CopulaFamily.Clayton, 2, 0)]
    [InlineData(CopulaFamily.Clayton, 2, 90)]
    [InlineData(CopulaFamily.Gumbel, 2, 0)]
    public void The_true_copula_is_seldom_said_to_understate_its_own_data(
        CopulaFamily family,
        double parameter,
        int rotation
    )
    {
        var truth = new PairCopula(family, [parameter], rotation);

        Assert.InRange(CountShortfalls(truth, truth), 0, Samples / 20);
    }

    [Theory]
    [InlineData(0, 5.74)]
    [InlineData(90, -5.74)]
    [InlineData(270, -5.74)]
    public void A_copula_with_the_right_tau_and_no_tail_is_found_out(int rotation, double theta)
    {
        var truth = new PairCopula(CopulaFamily.Gumbel, [2], rotation);

        Assert.Equal(Samples, CountShortfalls(truth, new PairCopula(CopulaFamily.Frank, [theta])));
    }

    private int CountShortfalls(PairCopula truth, PairCopula model)
    {
        var random = new Random(1);
        var count = 0;
        for (var sample = 0; sample < Samples; sample++)
        {
            var u = Enumerable.Range(0, Rows).Select(_ => random.NextDouble()).ToArray();
            var v = Array.ConvertAll(u, first => truth.InverseVGivenU(random.NextDouble(), first));
            var tail = new JointTail(Ranks.Uniform(u), Ranks.Uniform(v), isNegative: truth.KendallTau() < 0);
            count += tail.ShortfallOf(model) is null ? 0 : 1;
        }

        output.WriteLine($"{model} on {truth}: {count} of {Samples}");
        return count;
    }
}
