using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Copulas.Fitting;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.UnitTests.Statistics;

public class CopulaFamilyTests
{
    [Fact]
    public void Every_member_of_the_enum_has_exactly_one_descriptor()
    {
        var described = CopulaFamilies.Descriptors.Select(descriptor => descriptor.Family);

        Assert.Equal(Enum.GetValues<CopulaFamily>(), described.Order());
    }

    [Fact]
    public void A_value_outside_the_enum_is_refused_and_not_taken_as_independence()
    {
        var error = Assert.Throws<ArgumentOutOfRangeException>(() => new PairCopula((CopulaFamily)99, []));

        Assert.Equal("family", error.ParamName);
    }

    [Fact]
    public void Every_family_is_stored_and_found_under_the_name_that_users_see()
    {
        foreach (var family in CopulaFamilies.All)
        {
            var storedName = JsonSerializer.Deserialize<string>(StoredJson.Plain.Encode(family));

            Assert.Equal(storedName, family.Name());
            Assert.Equal(family, CopulaFamilies.Named(family.Name()));
        }

        Assert.Null(CopulaFamilies.Named("normal"));
    }

    [Fact]
    public void Only_the_grid_is_left_out_of_the_parametric_families()
    {
        Assert.Equal([CopulaFamily.Nonparametric], CopulaFamilies.All.Except(CopulaFamilies.Parametric));
    }

    [Fact]
    public void No_family_has_more_parameters_than_a_fit_can_differentiate()
    {
        Assert.All(CopulaFamilies.All, family => Assert.InRange(family.Parameters().Length, 0, Jet.MostParameters));
    }

    // A start outside its family's ranges would throw.
    [Theory]
    [InlineData(-1)]
    [InlineData(-0.4)]
    [InlineData(0)]
    [InlineData(0.4)]
    [InlineData(1)]
    public void Every_family_with_parameters_has_a_start_within_its_ranges(double tau)
    {
        var started = AllStarts(tau).Select(start => start.Family).Distinct().Order();

        Assert.Equal(CopulaFamilies.NamesWithParameters, started.Select(family => family.Name()));
    }

    [Fact]
    public void The_families_are_tried_in_the_order_that_breaks_ties()
    {
        string[] expected =
        [
            .. "gaussian student frank gumbel clayton joe bb1 bb7 tawn".Split(' '),
            .. "clayton_gumbel gumbel_frank clayton_frank".Split(' '),
        ];

        var tried = AllStarts(0.5).Where(start => start.Rotation == 0).Select(start => start.Family.Name());

        Assert.Equal(expected, tried.Where(expected.Contains));
    }

    [Fact]
    public void Threads_that_share_a_copula_all_get_its_tau()
    {
        for (var round = 0; round < 200; round++)
        {
            var copula = new PairCopula(CopulaFamily.Gumbel, [2], rotation: 90);

            Parallel.For(0, 4, _ => Assert.Equal(-0.5, copula.KendallTau()));
        }
    }

    private static IEnumerable<PairCopula> AllStarts(double tau)
    {
        var from = new StartingTau(tau);
        return Starts.Plain(from).Concat(Starts.Products([], from, likelihoodWeight: 1, always: true));
    }
}
