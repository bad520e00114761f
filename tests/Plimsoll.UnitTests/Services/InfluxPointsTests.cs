using Plimsoll.Contracts;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Influx;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

public class InfluxPointsTests
{
    private static readonly string Tides = SampleSites.Jacket.Replace(
        "ndbc: 46035",
        "{file: a.csv, columns: {tide_low: {column: low}, tide_high: {column: high}}}"
    );

    [Fact]
    public void A_variable_that_ends_in_low_or_high_says_whether_it_is_valid_and_the_end_of_an_interval_does_not()
    {
        var values = new Dictionary<string, double>
        {
            ["tide_low"] = 1,
            ["pf_now"] = 0.2,
            ["pf_now_low"] = 0.1,
            ["pf_now_high"] = 0.3,
        };

        var risk = Assert.Single(Lines("risk", values, Tides));

        Assert.Contains("tide_low_valid=true", risk);
        Assert.Contains("tide_high_valid=false", risk);
        Assert.Contains("pf_now_valid=true", risk);
        Assert.DoesNotContain("pf_now_low_valid", risk);
        Assert.DoesNotContain("pf_now_high_valid", risk);
    }

    [Theory]
    [InlineData("pump")]
    [InlineData("brace_low")]
    [InlineData("brace_high")]
    public void A_component_has_one_point_whatever_its_name_ends_in(string component)
    {
        var values = new Dictionary<string, double>
        {
            [$"pf_of_{component}"] = 0.5,
            [$"pf_of_{component}_low"] = 0.25,
            [$"pf_of_{component}_high"] = 0.75,
        };

        const string Fields = "pf=0.5,pf_high=0.75,pf_low=0.25,pf_valid=true";
        Assert.Equal(
            [$"component,asset=jacket,component={component},site=bering,source=live {Fields} 3600"],
            Lines("component", values)
        );
    }

    [Fact]
    public void A_component_whose_figure_has_become_unknown_says_so() =>
        Assert.Equal(
            ["component,asset=jacket,component=part0,site=bering,source=live pf_valid=false 3600"],
            Lines("component", [], WideSites.WithComponents(1)).Where(line => line.Contains("part0"))
        );

    private static IEnumerable<string> Lines(
        string measurement,
        Dictionary<string, double> values,
        string site = SampleSites.Jacket
    )
    {
        var row = new RiskRow("jacket", Start: 3600, Time: 3700, RowStatus.Parse("ok"), values);
        return new InfluxPoints("bering", SampleSites.Parse(site), "live")
            .From(row)
            .Select(point => point.ToLineProtocol())
            .Where(line => line.StartsWith($"{measurement},", StringComparison.Ordinal));
    }
}
