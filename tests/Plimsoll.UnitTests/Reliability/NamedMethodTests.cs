using Plimsoll.SiteFiles;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Reliability;

public class NamedMethodTests
{
    [Theory]
    [InlineData("auto")]
    [InlineData("mc")]
    [InlineData("is")]
    [InlineData("subset")]
    public void A_result_says_by_its_flags_that_it_is_a_bound_or_left_a_domain(string method)
    {
        var safe = Normals(2, "1 + abs(x1 - x2)").Solve(method, samples: 2000);
        var undefined = Normals(2, "sqrt(x1 + x2 + 2) + 1").Solve(method, samples: 2000);

        Assert.True(safe is { IsBound: true, LeftDomain: false });
        Assert.True(undefined is { IsBound: false, LeftDomain: true });
    }

    [Fact]
    public void A_formula_of_one_variable_that_leaves_its_domain_is_flagged_too() =>
        Assert.True(Normals(1, "sqrt(x1 + 2) + 1").Solve("auto").LeftDomain);

    [Theory]
    [InlineData("auto")]
    [InlineData("mc")]
    [InlineData("form")]
    [InlineData("subset")]
    public void The_shares_of_a_plane_are_its_squared_cosines(string method) =>
        Assert.Equal(
            [0.64, 0.36, 0],
            Normals(3, "2.5 - 0.8*x1 + 0.6*x2 + 0*x3").Solve(method).Importance,
            (expected, found) => Math.Abs(expected - found) < 0.05
        );

    private static ProblemFile Normals(int count, string limitState) =>
        Problems.Of(limitState, Enumerable.Repeat(Problems.StandardNormal, count));
}
