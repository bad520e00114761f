using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;
using static Plimsoll.SystemTests.Dashboard.StoredStorm;

namespace Plimsoll.SystemTests.Dashboard;

[Collection(nameof(StoredStorm))]
public class TraceTests(StoredStorm stored)
{
    private const string RaisedToCount = "Raised to pf_year_counted";

    [Fact]
    public async Task Every_number_of_a_row_is_in_its_trace_with_a_method()
    {
        var row = stored.Row("jacket", Peak);
        var trace = await TraceAsync("jacket", Peak);

        var numbers = trace.GetProperty("numbers").EnumerateArray().ToList();
        var traced = new List<(string Column, double Value)>();
        foreach (var number in numbers)
        {
            foreach (var (member, suffix) in new[] { ("value", ""), ("low", "_low"), ("high", "_high") })
            {
                if (number.At(member) != "")
                {
                    traced.Add((number.At("figure") + suffix, number.Number(member)));
                }
            }
        }

        foreach (var input in trace.GetProperty("inputs").EnumerateObject())
        {
            traced.Add((input.Name, input.Value.GetDouble()));
        }

        var columns = stored
            .Table.Text[..stored.Table.Text.IndexOf('\n')]
            .Split(',')[3..]
            .Except(["governing_limit_state"]);
        Assert.Equal(
            columns.Where(column => row[column] is not null).Select(column => (column, row[column].Value)).Order(),
            traced.Order()
        );
        Assert.All(numbers, number => Assert.NotEmpty(number.At("method")));
        Assert.StartsWith("0.", trace.At("release"));
    }

    [Fact]
    public async Task A_sampled_figure_is_made_again_from_its_trace_alone()
    {
        var trace = await TraceAsync("mast", stored.Hours.FindIndex(hour => hour.Wind > 20), "--figure", "pf_now");
        var structure = SampleSites.Parse($"site: again\nassets: [{trace.At("definition")}]").Assets[0].Structure;
        var sea = SeaVariables.Unknown();
        foreach (var input in trace.GetProperty("inputs").EnumerateObject())
        {
            sea[Array.IndexOf(SeaVariables.Standard, input.Name)] = input.Value.GetDouble();
        }

        var seed = ulong.Parse(trace.At("numbers.0.seed"), CultureInfo.InvariantCulture);

        var again = FastSolver.Solve(
            structure.InOneStep(structure.SetEnvironment(structure.NewBatch(), sea)),
            new RandomStream(seed),
            Effort.Fine
        );

        Assert.Equal(SolvedBy.LineSampling, again.Method);
        Assert.Equal("Line sampling from the design points", trace.At("numbers.0.method"));
        Assert.Equal(
            $"{trace.Number("numbers.0.value"):g6} {trace.Number("numbers.0.high"):g6}",
            $"{again.Estimate.Value:g6} {again.Estimate.High:g6}"
        );
    }

    [Fact]
    public async Task A_models_digest_is_that_of_the_hours_that_it_names()
    {
        var model = (await TraceAsync("jacket", Peak, "--figure", "gaidai_pf"))
            .GetProperty("numbers")[0]
            .GetProperty("models")[0];

        var hours = stored.Hours.FindAll(hour =>
            string.CompareOrdinal($"{hour.Time:s}Z", model.At("inputs.last")) <= 0
        );
        byte[] bytes =
        [
            .. hours.SelectMany(hour => BitConverter.GetBytes(new DateTimeOffset(hour.Time).ToUnixTimeSeconds())),
            .. hours.SelectMany(hour => BitConverter.GetBytes(hour.Hs)),
        ];
        Assert.Equal(stored.At(0), model.At("inputs.first"));
        Assert.Equal(hours.Count, model.Number("inputs.steps"));
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(bytes))[..24], model.At("inputs.digest"));
    }

    [Theory]
    [InlineData("pf_window")]
    [InlineData("pf_year")]
    public async Task A_standing_figure_changes_exactly_when_the_version_of_its_model_does(string figure)
    {
        var seen = new HashSet<StandingFigure>();
        for (var hour = Peak - 48; hour < Peak + 48; hour += 3)
        {
            var number = (await stored.GetAsync("jacket", "trace", hour))
                .GetProperty("numbers")
                .EnumerateArray()
                .Single(number => number.At("figure") == figure);
            Assert.True(string.CompareOrdinal(number.At("models.0.inputs.last"), stored.At(hour)) < 0);
            if (!number.At("method").StartsWith(RaisedToCount, StringComparison.Ordinal))
            {
                seen.Add(new StandingFigure(number.Number("value"), number.At("models.0.version"), number.At("seed")));
            }
        }

        Assert.InRange(seen.Count, 2, 5);
        Assert.Equal(seen.Count, seen.DistinctBy(each => each.Value).Count());
        Assert.Equal(seen.Count, seen.DistinctBy(each => each.Version).Count());
    }

    [Fact]
    public async Task An_annual_figure_that_a_storm_has_raised_since_its_fit_is_traced_to_the_count()
    {
        var before = await TraceAsync("jacket", Peak - 24, "--figure", "pf_year");
        var atPeak = await TraceAsync("jacket", Peak, "--figure", "pf_year");

        Assert.Equal(before.At("numbers.0.models.0.version"), atPeak.At("numbers.0.models.0.version"));
        Assert.Equal(stored.Row("jacket", Peak)["pf_year_counted"], atPeak.Number("numbers.0.value"));
        Assert.DoesNotContain(RaisedToCount, before.At("numbers.0.method"));
        Assert.StartsWith(RaisedToCount, atPeak.At("numbers.0.method"));
    }

    [Fact]
    public async Task After_the_site_file_changes_a_row_keeps_its_own_definition_and_is_not_explained_by_the_new_one()
    {
        using var scratch = new Scratch();
        await using var changed = await Service.StartAsync([
            "view",
            scratch.Write("site.yaml", Site.Replace("mean: 14", "mean: 9")),
            stored.Folder["out"],
        ]);

        Assert.Contains("mean: 14", (await changed.GetAsync("sites/bering/assets/jacket/trace")).At("definition"));
        Assert.Equal("redefined", (await changed.GetAsync("sites/bering/assets/jacket/drivers")).At("lack"));
    }

    [Theory]
    [InlineData("out --asset jaket", "Did you mean 'jacket'")]
    [InlineData("out", "Use one of: strong, jacket, mast")]
    [InlineData("out --asset jacket --figure pf_yaer", "Did you mean 'pf_year'")]
    [InlineData("out --asset jacket --at 1989-01-01", "no such row by then")]
    [InlineData("out --asset jacket --at yesterday", "must be a time")]
    [InlineData("nowhere --asset jacket", "holds no results of bering")]
    public async Task What_cannot_be_traced_is_refused_with_the_mend(string arguments, string words)
    {
        var parts = arguments.Split(' ');

        var outcome = await Cli.RunAsync(["trace", stored.Folder["site.yaml"], stored.Folder[parts[0]], .. parts[1..]]);

        outcome.Refused(words);
    }

    private async Task<JsonElement> TraceAsync(string asset, int hour, params string[] flags)
    {
        string[] command = ["trace", stored.Folder["site.yaml"], stored.Folder["out"]];
        var outcome = await Cli.RunAsync([.. command, "--asset", asset, "--at", stored.At(hour), "--json", .. flags]);
        return outcome.Succeeded().Json;
    }

    private sealed record StandingFigure(double Value, string Version, string Seed);
}
