using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Production;

public class InfluxRequestTests : LiveFixture
{
    [Fact]
    public async Task A_token_a_bucket_and_an_organisation_are_sent_as_in_version_2_and_a_partial_write_is_not_retried()
    {
        var queries = new List<string>();
        var answers = new Queue<int?>([401, 503, 400]);
        Hook.Answer = context =>
        {
            var query = context.Request.Query;
            queries.Add($"{context.Request.Path} {query["org"]} {query["bucket"]} {query["precision"]}");
            return Task.FromResult(answers.Dequeue());
        };
        var site = WriteSite(SampleSites.Jacket);
        var file = Folder.Write("a.txt", Weather.Ndbc(Weather.Days(1)));
        var influx = $"{Hook.Url}/proxy?bucket=my%20bucket&org=us";
        Variables["PLIMSOLL_INFLUX_TOKEN"] = "hidden==";

        var outcome = await Cli.RunAsync(Variables, ["replay", site, file, "--out", Folder["out"], "--influx", influx]);

        Assert.Equal(Enumerable.Repeat("/proxy/api/v2/write us my bucket s", 3), queries);
        Assert.All(Hook.Requests, request => Assert.Equal("Token hidden==", request.Headers["Authorization"]));
        Assert.Equal(1, outcome.Exit);
        Assert.DoesNotContain("hidden", outcome.Error);
    }
}
