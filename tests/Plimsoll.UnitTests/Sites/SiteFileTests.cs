using System.Text.RegularExpressions;
using Plimsoll.Domain.Sea;
using Plimsoll.Hosting;
using Plimsoll.Ingest.Sources.Kinds;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Sites;

public class SiteFileTests
{
    [Fact]
    public void The_smallest_file_gets_every_default()
    {
        var site = SampleSites.Parse(SampleSites.Jacket);

        Assert.Equal(3600, site.Step);
        Assert.Equal(30 * 86_400, site.Window);
        Assert.Equal(3 * 3600, site.StaleAfter);
        Assert.Equal(new NdbcFeed("46035", null, 600, 30 * 31_557_600), Assert.Single(site.Feeds).Source);
        Assert.Equal([SeaVariable.Hs], site.Variables);
    }

    [Fact]
    public void All_faults_are_reported_together_each_with_its_line_and_a_mend()
    {
        var file = SiteLoader.Parse(
            "s.yaml",
            """
            site: bering
            stepp: 7h
            feeds:
              - ndbc: 46/035
            assets:
              - name: jacket
                variables:
                  capacity: {distribution: lognormla, mean: 14, sd: -1}
                  drag: {distribution: uniform, min: 1.2, max: 0.8}
                  hs: 3
                limit_states:
                  overload: capcity - hs
                  overload: hs > 12
                  wind: wind_speed > 30
                resilience: {acceptable_reliability: 90, delay: 6m, repair: 1y, since: 03/04/2020}
              - name: jacket
            """
        );

        (int Line, string Words)[] expected =
        [
            (2, "Did you mean 'step'?"),
            (2, "divide a day"),
            (4, "such as 46035"),
            (8, "Did you mean 'lognormal'?"),
            (8, "sd is '-1'"),
            (9, "above min"),
            (10, "sea-state variable"),
            (12, "Did you mean 'capacity'?"),
            (13, "given twice, first on line 12"),
            (14, "Write a margin"),
            (15, "between 0 and 1"),
            (15, "minutes or months"),
            (15, "year first"),
            (16, "its own name"),
            (16, "has no 'limit_states'"),
        ];
        Assert.Null(file.Site);
        Assert.Equal(expected.Length, file.Errors.Count);
        foreach (var (fault, error) in expected.Zip(file.Errors))
        {
            Assert.StartsWith($"s.yaml:{fault.Line}: ", error);
            Assert.Contains(fault.Words, error);
        }
    }

    [Theory]
    [InlineData("sd: 1.4", "sd: 1,4", 7, "not a comma")]
    [InlineData("    limit_states", "\tlimit_states", 8, "tab")]
    [InlineData("1.4}", "1.4", 7, "not valid YAML")]
    [InlineData("name: jacket", "name: '=1+1'", 5, "starting with a letter")]
    [InlineData("name: jacket", "name: 'a,b'", 5, "must be a name")]
    [InlineData("name: jacket", "name: \"a\\nb\"", 5, "must be a name")]
    [InlineData("name: jacket", "name: a<script>", 5, "must be a name")]
    [InlineData("site: bering", "site: ../x", 1, "must be a name")]
    [InlineData("mean: 14", "mean: .nan", 7, "above 0")]
    [InlineData("  - ndbc: 46035", "  - {ndbc: 46035, poll: 5s}", 3, "from 10min")]
    [InlineData("  - ndbc: 46035", "  ndbc: 46035", 2, "must be a list")]
    public void A_fault_is_found_on_its_line(string original, string faulty, int line, string words)
    {
        var error = Assert.Single(SiteLoader.Parse("s.yaml", SampleSites.Jacket.Replace(original, faulty)).Errors);

        Assert.StartsWith($"s.yaml:{line}: ", error);
        Assert.Contains(words, error);
    }

    [Fact]
    public void A_variable_that_no_limit_state_reads_gets_a_warning()
    {
        var file = SiteLoader.Parse("s.yaml", SampleSites.Jacket.Replace("capacity - hs", "14 - hs"));

        Assert.Contains("uses 'capacity'", Assert.Single(file.Warnings));
    }

    [Fact]
    public void Pasted_spaces_and_dashes_mean_the_plain_ones() =>
        Assert.Equal(
            SampleSites.Parse(SampleSites.Jacket).Fingerprint,
            SampleSites.Parse(SampleSites.Jacket.Replace(": ", ":\u00A0").Replace(" - hs", " \u2013 hs")).Fingerprint
        );

    [Fact]
    public void Deep_nesting_and_aliases_that_unfold_are_refused()
    {
        var unfolding =
            "a0: &a0 [x, x]\n"
            + string.Concat(Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"));

        Assert.All(new[] { $"site: {new string('[', 5000)}{new string(']', 5000)}", unfolding }, text =>
            Assert.Contains("limits are", Assert.Single(SiteLoader.Parse("s.yaml", text).Errors))
        );
    }

    [Fact]
    public async Task Init_writes_a_file_that_passes_check_with_or_without_its_optional_lines_and_overwrites_nothing()
    {
        using var scratch = new Scratch();

        (await Cli.RunAsync("init", scratch["site.yaml"], "--ndbc", "44013")).Succeeded();
        var written = File.ReadAllText(scratch["site.yaml"]);
        var uncommented = Regex.Replace(
            written,
            @"# (?= *(history|step|window|stale_after|scatter|gaidai|limits|horizon|resilience|hooks):)",
            ""
        );

        Assert.Empty((await Cli.RunAsync("check", scratch["site.yaml"])).Succeeded().Error);
        Assert.Equal("44013", SampleSites.Parse(written).Feeds[0].Name);
        Assert.NotNull(SampleSites.Parse(uncommented).Assets[0].Gaidai);
        (await Cli.RunAsync("init", scratch["site.yaml"])).Refused("exists already");
        Assert.Equal(written, File.ReadAllText(scratch["site.yaml"]));
    }

    [Fact]
    public void Every_example_is_valid() =>
        Assert.All(
            Directory.GetFiles(Path.Combine(TestData.Repository, "examples"), "*.yaml").DefaultIfEmpty("none"),
            path => Assert.Empty(SiteLoader.Read(path).Errors)
        );
}
