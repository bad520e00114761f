using Plimsoll.TestHarness;
using static Plimsoll.TestHarness.InventedRecord;

namespace Plimsoll.PipelineTests.Studies;

public class AssessTests
{
    private const int StepsInYear = 2922;
    private const string Site = "site: s\nstep: 3h\nhorizons: []\nassets:\n";

    [Fact]
    public async Task The_verdict_follows_the_interval()
    {
        var site =
            Site
            + Asset("weak", "7 - hs", "target: 1e-4")
            + Asset("close", "12 - hs", "target: 1e-2")
            + Asset("strong", "40 - hs", "target: 1e-2")
            + Asset("free", "12 - hs");

        var assets = await Waves(years: 4).AssessAsync(site);

        Assert.Equal(
            ["fails", "undecided", "meets"],
            ((string[])["weak", "close", "strong"]).Select(name => assets.At($"{name}.verdict"))
        );
        Assert.Contains("cannot decide", assets.At("close.notes"));
        Assert.False(assets.GetProperty("free").TryGetProperty("verdict", out _));
    }

    [Fact]
    public async Task The_risk_is_put_in_the_months_the_sector_and_the_limit_state_that_it_comes_from()
    {
        // Winter's waves are three times as high as summer's, and all come from the west.
        var record = Waves(years: 6);
        record["hs"] =
        [
            .. record["hs"].Select((hs, step) => hs * Math.Exp(0.55 * Math.Cos(Math.Tau * step / StepsInYear))),
        ];
        record["wave_dir"] =
        [
            .. Weather.Autoregression(new Random(2), 8).Take(6 * StepsInYear).Select(z => 270 + (8 * z)),
        ];
        var site = Site + "  - {name: a, limit_states: {deck: 13 - hs, hull: 'min(30 - hs, 32 - hs)'}}\n";

        var winter = await record.AssessAsync(site, "--between", "11-01", "02-29");
        var summer = await record.AssessAsync(site, "--between", "06-01", "08-31");

        var year = winter.Number("a.pf_year");
        Check.Near(year, winter.Number("a.limit_states.deck.pf_year"), 0.01);
        Assert.InRange(winter.Number("a.limit_states.hull.pf_year"), 0, 0.1 * year);
        Assert.InRange(winter.Number("a.sectors.W.share"), 0.8, 1);
        Assert.InRange(winter.Number("a.months.Jul.share"), 0, 0.01);
        Assert.InRange(winter.Number("a.pf_period"), 0.7 * year, year);
        Assert.InRange(summer.Number("a.pf_period"), 1e-9, 0.02 * year);
    }

    [Fact]
    public async Task A_design_level_anchors_a_short_record_and_one_that_the_record_refutes_is_ignored()
    {
        string Anchored(string name, double level) =>
            Asset(name, "13 - hs", $"design_levels: {{hs: {{years: 100, level: {level}}}}}");

        var assets = await Waves(years: 1)
            .AssessAsync(Site + Asset("free", "13 - hs") + Anchored("anchored", 13) + Anchored("refuted", 3));

        var free = EstimateIn(assets, "free.pf_year");
        var anchored = EstimateIn(assets, "anchored.pf_year");
        Assert.InRange(0.01, anchored.Low, anchored.High);
        Assert.InRange(anchored.High, 0.01, 0.04);
        Assert.InRange(anchored.Low, Math.Max(0.002, 10 * free.Low), 0.01);
        Assert.Equal(free, EstimateIn(assets, "refuted.pf_year"));
        Assert.Equal("short_record design_level_doubted(hs)", assets.At("refuted.status"));
    }

    [Fact]
    public async Task It_agrees_with_the_stream_where_a_failure_raises_the_figure_in_its_own_row()
    {
        var record = Waves(years: 1);
        record["wave_dir"] = [.. record["hs"].Select(_ => 90.0)];
        var site = Site + Asset("plain", "9 - hs") + Asset("lee", "2 - hs*(wave_dir > 180)*(wave_dir < 181)");
        record["hs"][^1] = 2.5;
        record["wave_dir"][^1] = 180.5;
        using var scratch = new Scratch();

        var (table, _) = await Cli.ReplayAsync(site, scratch.Write("record.csv", record.Csv()));
        var assets = await record.AssessAsync(site);

        // The stream's storms were fitted up to a month before the end.
        Assert.InRange(table.Of("plain")[^1]["pf_year"].Value / assets.Number("plain.pf_year"), 0.7, 1.4);
        Assert.InRange(table.Of("lee")[^2]["pf_year"].Value, 0, 0.1);
        Assert.InRange(table.Of("lee")[^1]["pf_year"].Value, 1 - Math.Exp(-1), 0.75);
        Assert.Equal(table.Of("lee")[^1]["pf_year_counted"], table.Of("lee")[^1]["pf_year"]);
        Check.Near(1 - Math.Exp(-1), assets.Number("lee.pf_year"), 0.02);
    }

    [Fact]
    public async Task A_return_level_of_extremes_and_an_optimum_have_the_annual_probability_that_was_asked_for()
    {
        var record = Waves(years: 4);
        var site = Site + "  - {name: a, variables: {deck: 10}, limit_states: {g: deck - hs}}\n";

        var level = (await record.RunAsync("extremes", site, "--of", "hs", "--years", "50", "--json"))
            .Succeeded()
            .Json.Number("levels.0.level");
        var optimum = await record.RunAsync(
            "optimize",
            site,
            "--vary",
            "deck=5:30",
            "--minimize",
            "deck",
            "--target",
            "0.02",
            "--per",
            "year",
            "--json"
        );

        Check.Near(0.02, (await record.AssessAsync(Site + Asset("a", $"{level} - hs"))).Number("a.pf_year"), 0.1);
        Check.Near(level, optimum.Succeeded().Json.Number("design.deck"), 0.03);
    }

    [Fact]
    public async Task The_page_and_the_progress_are_written_and_an_asset_without_data_is_undecided_beside_the_others()
    {
        using var scratch = new Scratch();
        var site = Site + Asset("a", "12 - hs") + Asset("crane", "25 - wind_speed", "target: 1e-3");

        var outcome = (await Waves(years: 1).RunAsync("assess", site, "--out", scratch["out"])).Succeeded();

        Assert.Contains("100%", outcome.Error);
        Assert.Contains("crane: The files have no wind_speed", outcome.Error);
        Assert.Contains("of crane is unknown. Whether it meets the target of 0.001 is undecided.", outcome.Out);
        Assert.Contains("a, by limit state", File.ReadAllText(scratch["out/assessment.html"]));
    }

    [Theory]
    [InlineData("12 - hs", "", "on 100 days. An annual probability needs 300")]
    [InlineData("12 - current_speed", "", "no current_speed")]
    [InlineData("12 - hs", "--between 06-31 08-31", "MM-DD")]
    [InlineData("12 - hs", "--between 06-01 06-03", "at least 14")]
    [InlineData("12 - hs", "--asset b", "must be one of: a")]
    public async Task What_cannot_be_assessed_is_refused_with_the_reason(string limitState, string flags, string words)
    {
        var record = Waves(years: 1);
        record["hs"] = record["hs"][..800];

        var outcome = await record.RunAsync(
            "assess",
            Site + Asset("a", limitState),
            flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );

        outcome.Refused(words);
    }

    private static string Asset(string name, string limitState, string more = "") =>
        $"  - {{name: {name}, limit_states: {{g: '{limitState}'}}, {more}}}\n";

    private static InventedRecord Waves(int years) =>
        new(TimeSpan.FromHours(3)) { ["hs"] = Lognormal(new Random(1), years * StepsInYear, 0.55, 0.42, 8) };
}
