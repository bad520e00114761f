using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.TestHarness;
using static Plimsoll.TestHarness.AgeingSites;

namespace Plimsoll.PipelineTests.Ageing;

public class LifeAssessmentTests
{
    private const int StepsInYear = 2922;

    private static readonly long InService = IsoTime.Parse("2030-01-01").Value;

    [Theory]
    [InlineData("coarse", new[] { 2039, 2044, 2050, 2057 })]
    [InlineData("fine", new[] { 2039, 2052 })]
    public async Task Inspections_are_due_before_each_year_that_would_pass_the_target(string method, int[] years)
    {
        var assets = await Waves(1)
            .AssessAsync(WithDetail($"{BenchmarkLoad}, {BenchmarkCrack}, method: {method}", InService));

        var plan = assets
            .GetProperty("a")
            .GetProperty("details")
            .GetProperty("weld")
            .GetProperty("plan")
            .EnumerateArray();
        Assert.Equal(years.Select(year => $"{year}-01-01T00:00:00Z"), plan.Select(inspection => inspection.At("time")));
        Assert.Equal("meets", assets.At("a.verdict"));
        Check.Near(1.142e-3, assets.Number("a.details.weld.years.9.fatigue_crack_pf_year_uninspected"), 0.02);
        if (method == "coarse")
        {
            Check.Near(1.676e-4, assets.Number("a.details.weld.years.9.fatigue_crack_pf_year"), 0.02);
        }
    }

    [Fact]
    public async Task An_inspection_that_cannot_meet_the_target_says_so_and_fails_the_asset()
    {
        using var scratch = new Scratch();
        var site = WithDetail($"{BenchmarkLoad}, {BenchmarkCrack}, method: coarse, target: 1e-6", InService);

        var outcome = (await Waves(1).RunAsync("assess", site, "--json", "--out", scratch["out"])).Succeeded();

        Assert.Contains("At weld, inspection cannot meet the target.", outcome.Error);
        Assert.Contains("inspection_cannot_meet_target", outcome.Json.At("assets.a.details.weld.status"));
        Assert.Equal("fails", outcome.Json.At("assets.a.verdict"));
        Assert.Contains("weld (not enough)", File.ReadAllText(scratch["out/assessment.html"]));
    }

    [Fact]
    public async Task Past_inspections_count_from_their_date_and_a_missed_one_is_overdue()
    {
        var site = WithDetail(
            $"{BenchmarkLoad}, {BenchmarkCrack}, method: coarse",
            InService,
            "inspections: [{time: 2040-01-01, details: [weld], method: coarse, found: nothing}]"
        );

        var inspected = await Waves(1).AssessAsync(site);
        var before = await Waves(1).AssessAsync(site, "--date", "2039-12-31");

        Check.Near(1.966e-4, inspected.Number("a.details.weld.fatigue_crack_pf_year"), 0.02);
        Check.Near(1.363e-3, before.Number("a.details.weld.fatigue_crack_pf_year"), 0.02);
        Assert.Equal("assumed_load inspection_overdue", before.At("a.details.weld.status"));
    }

    [Fact]
    public async Task An_asset_that_meets_its_target_now_and_not_in_its_last_years_fails()
    {
        var site =
            SampleSites.With($"{Capacity}, {StormVariable}", "capacity*(1 - 0.005*age) - storm")
            + "    in_service: 2030-01-01\n    design_life: 25y\n    target: 5e-3\n";

        var assets = await Waves(1).AssessAsync(site);

        Check.Near(2.117e-3, assets.Number("a.pf_year"), 0.02);
        Assert.Equal(25, assets.Number("a.years.24.age"));
        Check.Near(9.056e-3, assets.Number("a.years.24.pf_year"), 0.02);
        Assert.Equal("fails", assets.At("a.verdict"));
    }

    [Fact]
    public async Task Only_measured_storms_that_came_in_service_and_before_it_was_seen_undamaged_earn_credit()
    {
        var record = Waves(3);
        double[] storm = [8, 10, 12, 13, 12, 10, 8];
        storm.CopyTo(record["hs"], (int)(1.5 * StepsInYear));
        string Date(double years) => IsoTime.Format(StageChain.Start + (long)(years * Duration.Year));
        string Asset(string name, double from, double? until, double error = 0.1, int mean = 14) =>
            $"  - {{name: {name}, variables: {{c: {{distribution: lognormal, mean: {mean}, sd: {0.1 * mean}}}}}, "
            + $"limit_states: {{g: c - hs}}, in_service: '{Date(from)}'"
            + (until is null ? "" : $", survival_credit: {{undamaged_on: '{Date(until.Value)}', sea_error: {error}}}")
            + "}\n";

        var assets = await record.AssessAsync(
            "site: s\nstep: 3h\nassets:\n"
                + Asset("unasked", 0, until: null)
                + Asset("exact", 0, 3, error: 0)
                + Asset("uncertain", 0, 3)
                + Asset("early", 0, 1)
                + Asset("young", 2, 3)
                + Asset("weak", 0, 3, error: 0, mean: 9)
        );

        double ShareOf(string name) => assets.Number($"{name}.pf_year") / assets.Number("unasked.pf_year");
        Assert.DoesNotContain("survival", assets.At("unasked.status"));
        Assert.Contains("survival_credited", assets.At("exact.status"));
        Assert.InRange(ShareOf("exact"), 0.3, ShareOf("uncertain"));
        Assert.InRange(ShareOf("uncertain"), 0.3, 0.95);
        Assert.InRange(ShareOf("early"), 0.99, 1);
        Assert.InRange(ShareOf("young"), 0.99, 1);
        Assert.Contains("survival_doubted", assets.At("weak.status"));
    }

    [Fact]
    public async Task The_page_has_the_verdict_first_and_what_it_rests_on_last()
    {
        using var scratch = new Scratch();
        var site = WithDetail(
            $"{BenchmarkLoad}, {BenchmarkCrack}, method: fine",
            InService,
            "limit_states: {deck: 15 - 0.01*age - hs}"
        );

        (await Waves(1).RunAsync("assess", site, "--out", scratch["out"])).Succeeded();

        var page = File.ReadAllText(scratch["out/assessment.html"]);
        string[] titles =
        [
            "Verdict on a",
            "a, by limit state",
            "a, by direction",
            "a, by month",
            "a, by age",
            "Return levels at a",
            "Inspection plan of a",
            "Details of a",
            "Inputs of a",
            "Record",
            "Assumptions",
            "Provenance",
        ];
        var places = Array.ConvertAll(titles, title =>
            page.IndexOf($"\"title\":{JsonSerializer.Serialize(title)}", StringComparison.Ordinal)
        );
        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
    }

    private static InventedRecord Waves(int years) =>
        new(TimeSpan.FromHours(3))
        {
            ["hs"] = InventedRecord.Lognormal(new Random(1), years * StepsInYear, 0.55, 0.42, 8),
        };
}
