using Plimsoll.Domain.Status;
using Plimsoll.Studies.Inputs;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Studies;

/// <summary>A study says when its record may make the risk too low.</summary>
public class StudyWarningTests
{
    private const int StepsInYear = 2922;

    private const string Site = """
        site: test
        step: 3h
        assets:
          - {name: a, target: 0.01, variables: {deck: 25}, limit_states: {g: deck - hs}}
        """;

    [Theory]
    [InlineData("--vary deck=1:30 --minimize deck", true)]
    [InlineData("--vary hs=1:30 --maximize hs", false)]
    public async Task A_design_that_rests_on_a_few_weeks_of_weather_gets_a_warning(string flags, bool warns)
    {
        var outcome = await RunAsync(Waves(400), "optimize", $"{flags} --target 1e-3 --per step");

        Assert.Equal(warns, outcome.Json.At("warnings").Contains("300 days of all seasons"));
    }

    [Theory]
    [InlineData("extremes", "--of hs --years 1 --per-step --samples 2000")]
    [InlineData("optimize", "--vary deck=1:30 --minimize deck --target 1e-3 --per step")]
    public async Task Steps_from_a_record_whose_outages_began_in_storms_get_a_warning(string command, string flags)
    {
        var hs = Array.ConvertAll(Waves(2 * StepsInYear), height => height > 4 ? double.NaN : height);

        var outcome = await RunAsync(hs, command, flags);

        Assert.Contains("lower_bound(hs)", outcome.Json.At("warnings"));
    }

    [Fact]
    public async Task Samples_that_storms_do_not_use_get_a_warning()
    {
        var outcome = await RunAsync(Waves(StepsInYear), "extremes", "--of hs --years 1 --samples 2000");

        Assert.Contains("--samples has no effect", outcome.Json.At("warnings"));
    }

    [Fact]
    public async Task A_target_that_is_met_beyond_the_record_has_its_condition_stated()
    {
        var outcome = await RunAsync(Waves(2 * StepsInYear), "assess", "--start 2020-01-01");

        Assert.Equal("meets", outcome.Json.At("assets.a.verdict"));
        Assert.Contains("only if the record holds every kind of storm", outcome.Json.At("assets.a.notes"));
    }

    [Fact]
    public void Motions_from_spectra_without_directions_get_a_warning()
    {
        var asset = SampleSites.Parse(Site).Assets[0] with { MotionRemarks = [Reason.AssumedSpreading] };

        var subject = new StudySubject(asset.Structure, asset.Names, asset.Vocabulary) { Asset = asset };

        Assert.Contains("no directions", Assert.Single(subject.MotionWarnings));
    }

    private static double[] Waves(int steps) => InventedRecord.Lognormal(new Random(1), steps, 0.55, 0.42, 8);

    private static async Task<Outcome> RunAsync(double[] hs, string command, string flags)
    {
        var record = new InventedRecord(TimeSpan.FromHours(3)) { ["hs"] = hs };
        return (await record.RunAsync(command, Site, ["--json", .. flags.Split(' ')])).Succeeded();
    }
}
