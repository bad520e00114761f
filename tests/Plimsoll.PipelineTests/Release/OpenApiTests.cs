using System.Net.Http.Headers;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Routing;
using NJsonSchema;
using Plimsoll.Commands;
using Plimsoll.Hosting;
using Plimsoll.Publish;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Release;

public class OpenApiTests : LiveFixture
{
    private const string Token = "sixteen-characters-or-more";

    private static readonly JsonNode Document = JsonNode.Parse(
        File.ReadAllText(Path.Combine(TestData.Repository, "schemas", "openapi.json"))
    );

    private static IEnumerable<(string Method, string Path, JsonNode Operation)> Operations =>
        Document["paths"]
            .AsObject()
            .SelectMany(path =>
                path.Value.AsObject().Select(method => (method.Key.ToUpperInvariant(), path.Key, method.Value))
            );

    [Fact]
    public async Task It_lists_every_route_but_the_pages_and_no_other()
    {
        var site = SampleSites.Parse(SampleSites.Jacket);
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null, _ => null);
        var publishing = new PublishOptions(PublishOptions.Live);
        using var log = new ServiceLog(terminal, json: false);
        using var pipeline = new Pipeline([site], new PipelineSettings(Folder["data"], publishing), Clock, log);
        using var deliveries = new Deliveries([site], publishing, null, terminal);
        await using var server = await new PipelineServer(pipeline, deliveries, terminal, live: true).StartAsync(
            "http://127.0.0.1:0",
            log,
            Check.Cancellation
        );

        var routes = ((IEndpointRouteBuilder)server)
            .DataSources.SelectMany(source => source.Endpoints)
            .Cast<RouteEndpoint>()
            .Select(route =>
                $"{route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods[0] ?? "GET"} {route.RoutePattern.RawText}"
            );

        Assert.Equal(
            routes.Except(["GET /", "GET /assets/{name}", "GET /api/v1/{*path:nonfile}"]).Order(),
            Operations.Select(each => $"{each.Method} {each.Path}").Order()
        );
    }

    [Fact]
    public async Task Every_operation_takes_a_request_that_fits_it_and_answers_with_just_the_members_that_it_lists()
    {
        var site = File.ReadAllText(Path.Combine(TestData.Repository, "tests", "Released", "site.yaml"));
        Variables["PUSH_TOKEN"] = Token;
        var hours = Weather.Days(35);
        await using var service = await StartOnAsync(hours, site);
        var samples = Enumerable
            .Range(-7200, 7200)
            .Zip(Weather.Autoregression(new Random(1), 1), (second, z) =>
                $"{hours[^1].Time.AddSeconds(second):s}Z,{1000 + (100 * z):F1}\n"
            );
        var bodies = new Dictionary<string, string>
        {
            ["pushSamples"] = $"time,line1\n{string.Concat(samples)}",
            ["pushObservations"] = $$"""{"time": "{{hours[^1].Time:s}}Z", "current_speed": 0.4}""",
            ["recordInspection"] = """{"sound": true}""",
            ["recordEvidence"] = """{"component": "pump", "state": "failed"}""",
            ["beginSilence"] = """{"for": "4h", "alert": "storm"}""",
        };

        // Commands go first, so that the answers to the questions have something in them.
        var silence = "";
        foreach (
            var (method, path, operation) in Operations.OrderBy(each =>
                Array.IndexOf(["POST", "GET", "DELETE"], each.Method)
            )
        )
        {
            if (method != "POST")
            {
                silence = (
                    await service.UntilAsync("sites/bering", known =>
                        known.GetProperty("silences").GetArrayLength() > 0
                        && known.At("assets.0.sensors.last.gaidai_pf") != ""
                    )
                ).At("silences.0.id");
            }

            var address = path.Replace("{site}", "bering")
                .Replace("{asset}", "jacket")
                .Replace("{feed}", "push")
                .Replace("{id}", silence);
            using var request = new HttpRequestMessage(new HttpMethod(method), address)
            {
                Headers = { Authorization = new AuthenticationHeaderValue("Bearer", Token) },
            };
            request.Content =
                method == "POST"
                    ? new StringContent(
                        bodies.GetValueOrDefault($"{operation["operationId"]}", "{}"),
                        null,
                        "application/json"
                    )
                    : null;
            using var answer = await service.Http.SendAsync(request, Check.Cancellation);
            var text = await answer.Content.ReadAsStringAsync(Check.Cancellation);

            var content = operation["responses"][$"{(int)answer.StatusCode}"]
                ?["content"][answer.Content.Headers.ContentType.MediaType];
            Assert.True(content is not null, $"{method} {path}: {answer.StatusCode} {text}");
            if (answer.Content.Headers.ContentType.MediaType == "application/json")
            {
                Assert.Empty(
                    (await ClosedAsync(content["schema"])).Validate(text).Select(error => $"{method} {path}: {error}")
                );
            }
        }
    }

    // The document lets later releases add members. Here none may be left out of it.
    private static Task<JsonSchema> ClosedAsync(JsonNode schema)
    {
        static JsonNode Close(JsonNode node)
        {
            (
                node switch
                {
                    JsonObject map => map.Select(entry => entry.Value),
                    JsonArray list => list,
                    _ => [],
                }
            )
                .ToList()
                .ForEach(child => Close(child));
            if (node is JsonObject block && block.ContainsKey("required") && !block.ContainsKey("additionalProperties"))
            {
                block["additionalProperties"] = false;
            }

            return node;
        }

        var whole = new JsonObject
        {
            ["allOf"] = new JsonArray(schema.DeepClone()),
            ["definitions"] = Document["components"]["schemas"].DeepClone(),
        };
        return JsonSchema.FromJsonAsync(
            Close(whole).ToJsonString().Replace("#/components/schemas/", "#/definitions/"),
            Check.Cancellation
        );
    }
}
