using Microsoft.AspNetCore.Http;
using Plimsoll.Common;
using Plimsoll.Hosting;
using Plimsoll.TestHarness;
using Plimsoll.Web.Api;
using static Plimsoll.TestHarness.AgeingSites;

namespace Plimsoll.UnitTests.Ageing;

public class AgeingFileTests
{
    private const string Weld = $"{BenchmarkLoad}, {BenchmarkCrack}";

    [Theory]
    [InlineData("assets: [{name: a, in_service: 2000-01-01, variables: {age: 3}, limit_states: {g: 14 - age - hs}}]")]
    [InlineData("assets: [{name: a, in_service: 2000-01-01, formulas: {age: 2*hs}, limit_states: {g: 14 - age}}]")]
    [InlineData("columns: {age: wave_age}\nassets: [{name: a, in_service: 2000-01-01, limit_states: {g: 14 - age}}]")]
    public void A_file_keeps_an_age_of_its_own_and_is_told_so(string text)
    {
        var file = SiteLoader.Parse("site.yaml", $"site: s\n{text}");

        Assert.Empty(file.Errors);
        Assert.Null(file.Site.Assets[0].Ageing.AgeSlot);
        Assert.Contains(file.Warnings, warning => warning.Contains("'age' of its own", StringComparison.Ordinal));
    }

    [Fact]
    public void An_age_needs_the_date_from_which_it_counts() =>
        Assert.Contains("has no 'in_service'", ErrorsOf(SampleSites.With("c: 14", "c - age - hs")));

    [Fact]
    public void Dates_that_no_formula_reads_keep_the_stored_exposure()
    {
        var plain = SampleSites.With("c: 14", "c - hs");

        var dated = SampleSites.Parse(plain + "    in_service: 2000-01-01\n    design_life: 30y\n");

        Assert.Equal(SampleSites.Parse(plain).Fingerprint, dated.Fingerprint);
    }

    [Theory]
    [InlineData(", unit: mm", "", "has no 'unit'")]
    [InlineData("critical_depth: 20", "critical_depth: 0.02", "a depth from 1 to 1000 mm")]
    [InlineData("exponential, mean: 1", "exponential, mean: 0.001", "Depths are in mm")]
    [InlineData("{distribution: normal, mean: 1, sd: 0.142857}", "0.25", "true stress over the computed one")]
    [InlineData("geometry: 1", "geometry: [[2, 1], [1, 1]]", "above that of the row before")]
    [InlineData(BenchmarkLoad, "factor: 2", "either a 'motion'")]
    [InlineData(BenchmarkLoad, "sensor: strain", "Add it under 'sensors")]
    [InlineData("weld:", "weld_high:", "does not end in _low or _high")]
    [InlineData("geometry: 1}", "geometry: 1}, sn_curve: {slope: 3, log_a: 12}", "has no 'kind'")]
    public void A_faulty_detail_is_refused_with_its_cause(string sound, string faulty, string words) =>
        Assert.Contains(words, ErrorsOf(WithDetail(Weld, inService: 0).Replace(sound, faulty)));

    [Fact]
    public void A_c_in_the_wrong_unit_is_doubted()
    {
        var file = SiteLoader.Parse("site.yaml", WithDetail(Weld, inService: 0).Replace("unit: mm", "unit: m"));

        Assert.Contains("Is its unit really m?", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("time: 1980-01-01, details: [wield], method: fine, found: nothing", "'weld'")]
    [InlineData("time: 1980-01-01, details: [weld], found: nothing", "must be one of: coarse, fine")]
    [InlineData("time: 1980-01-01, details: [weld], method: fine", "Say what was found")]
    [InlineData("time: 1980-01-01, details: [weld], method: fine, depth: 3", "depth_sd")]
    [InlineData(
        "time: 1980-01-01, details: [weld], method: fine, depth: 0.003, depth_sd: 0.001",
        "from 0.02 to 1000 mm"
    )]
    [InlineData("time: 1980-01-01, details: [weld], method: fine, found: nothing, depth: 3", "can have no depth")]
    [InlineData("time: 1960-01-01, details: [weld], method: fine, found: nothing", "before the asset was in service")]
    public void A_faulty_inspection_is_refused_with_its_cause(string inspection, string words) =>
        Assert.Contains(words, ErrorsOf(WithDetail(Weld, inService: 0, $"inspections: [{{{inspection}}}]")));

    [Fact]
    public void A_detail_replaces_single_keys_of_the_defaults_or_drops_a_block()
    {
        var text = WithDetail(
            "crack: {critical_depth: 30}, sn_curve: null",
            inService: 0,
            $"detail_defaults: {{{Weld}, sn_curve: {{slope: 3, log_a: 12, kind: mean}}}}"
        );

        var detail = SampleSites.Parse(text).Assets[0].Details.All[0];

        Assert.Equal((30, 3.5), (detail.Crack.Path.CriticalDepth, detail.Crack.Path.Exponent));
        Assert.Null(detail.Sn);
    }

    [Fact]
    public void Only_an_inspection_that_was_recorded_can_be_undone()
    {
        var asset = SampleSites.Parse(WithDetail(Weld, inService: 0)).Assets[0];
        var request = new WorkRequest("1980-01-01")
        {
            Details = ["weld"],
            Method = "fine",
            Found = "nothing",
        };
        List<Message> records = [.. AssetCommands.Inspection(asset, request, now: int.MaxValue)];

        var otherDay = Assert.Throws<BadHttpRequestException>(() =>
            DetailCommands.Undo(asset, records, new("1980-01-02"))
        );
        records.Add(DetailCommands.Undo(asset, records, new()));

        Assert.Contains("1980-01-01", otherDay.Message);
        Assert.Throws<BadHttpRequestException>(() => DetailCommands.Undo(asset, records, new()));
    }

    private static string ErrorsOf(string text) => string.Join('\n', SiteLoader.Parse("site.yaml", text).Errors);
}
