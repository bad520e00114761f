using Microsoft.AspNetCore.Http;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Production;

/// <summary>A mock stands in for the kinds of InfluxDB that limit the columns of a table.</summary>
public class InfluxColumnTests : LiveFixture
{
    private const string Refusal =
        """{"error": "Update to schema would exceed number of columns per table limit of 500 columns"}""";

    [Theory]
    [InlineData("", "3.2.0", "", 70, true)]
    [InlineData("Cloud", "", "", 20, true)]
    [InlineData("Cloud", "", "", 70, false)]
    [InlineData("Cloud", "", "?columns=1000", 70, true)]
    [InlineData("OSS", "v2.7.12", "?columns=0", 1, false)]
    [InlineData("OSS", "v2.7.12", "", 70, true)]
    public async Task Components_are_fields_of_risk_only_where_all_of_them_fit(
        string build,
        string version,
        string query,
        int components,
        bool fit
    )
    {
        Hook.Answer = context =>
        {
            context.Response.Headers["X-Influxdb-Build"] = build;
            context.Response.Headers["X-Influxdb-Version"] = version;
            return Task.FromResult<int?>(204);
        };

        var outcome = await ReplayAsync(components, query);

        var lines = Hook.Requests.SelectMany(request => request.Body.Split('\n')).ToList();
        Assert.Equal(fit, lines.Exists(line => line.Contains("pf_of_part0=0.02")));
        Assert.Equal(components, lines.Count(line => line.Contains("component=") && line.Contains(" pf=0.02")));
        Assert.Equal(!fit && query == "", outcome.Error.Contains("do not fit"));
    }

    [Fact]
    public async Task A_table_that_others_have_filled_costs_only_the_fields_of_the_components()
    {
        Hook.Answer = async context =>
        {
            if (Hook.Requests.IsEmpty)
            {
                return 204;
            }

            context.Response.StatusCode = 400;
            await context.Response.WriteAsync(Refusal);
            return 400;
        };

        var outcome = await ReplayAsync(components: 3, query: "");

        var taken = Assert.Single(Hook.Requests, request => request.Status == 204).Body;
        Assert.Contains("pf_now=", taken);
        Assert.Contains("component=part2", taken);
        Assert.DoesNotContain("pf_of_", taken);
        Assert.Contains("do not fit", outcome.Error);
    }

    private async Task<Outcome> ReplayAsync(int components, string query)
    {
        var file = Folder.Write("a.txt", Weather.Ndbc([new(Weather.Start, 4, 10)]));
        var (_, outcome) = await Cli.ReplayAsync(
            WideSites.WithComponents(components),
            file,
            "--influx",
            Hook.Url + query
        );
        return outcome;
    }
}
