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

    // It takes the place of the line that begins the rules, and so follows the last asset.
    private const string DetailAndRule = """
          - name: brace
            in_service: 1985-01-01
            inspection_methods: {eddy_current: {x0: 0.45, b: 0.9}}
            details:
              node1:
                assumed: {range: 10, cycles_per_year: 5e6}
                stress_error: {distribution: lognormal, mean: 1, sd: 0.25}
                crack:
                  initial_depth: {distribution: lognormal, mean: 0.15, sd: 0.1}
                  critical_depth: 20
                  c: {distribution: lognormal, mean: 5.86e-13, sd: 3.5e-13}
                  m: 3
                  unit: mm
                  geometry: 1.12
        alerts:
          - {name: always, when: hs, above: 0}
        """;

    private static readonly JsonNode Document = JsonNode.Parse(
        File.ReadAllText(Path.Combine(TestData.Repository, "schemas", "openapi.json"))
    );

    private static IEnumerable<Operation> Operations =>
        from path in Document["paths"].AsObject()
        from method in path.Value.AsObject()
        select new Operation(method.Key.ToUpperInvariant(), path.Key, method.Value);

    [Fact]
    public async Task It_lists_every_route_but_the_pages_and_no_other()
    {
        var site = SampleSites.Parse(SampleSites.Jacket);
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null, _ => null);
        var publishing = new PublishOptions(PublishOptions.Live);
        using var log = new ServiceLog(terminal, json: false);
        using var pipeline = new Pipeline([site], new PipelineSettings(Folder["data"], publishing), Clock, log);
        using var deliveries = new Deliveries([site], publishing, null, terminal);
        var unstarted = new PipelineServer(pipeline, deliveries, terminal, live: true);
        await using var server = await unstarted.StartAsync("http://127.0.0.1:0", log, Check.Cancellation);

        var routes = ((IEndpointRouteBuilder)server)
            .DataSources.SelectMany(source => source.Endpoints)
            .Cast<RouteEndpoint>()
            .Select(MethodAndPath);

        Assert.Equal(
            routes
                .Except(["GET /", "GET /assets/{name}", "GET /assets/{folder}/{name}", "GET /api/v1/{*path:nonfile}"])
                .Order(),
            Operations.Select(each => $"{each.Method} {each.Path}").Order()
        );
    }

    [Fact]
    public async Task Every_operation_takes_a_request_that_fits_it_and_answers_with_just_the_members_that_it_lists()
    {
        var site = File.ReadAllText(Path.Combine(TestData.Repository, "tests", "Released", "site.yaml"));
        Variables["PUSH_TOKEN"] = Token;
        var hours = Weather.Days(35);
        await using var service = await StartOnAsync(hours, site.Replace("alerts:", DetailAndRule));
        var bodies = RequestBodies(hours[^1].Time);

        // Commands go first, so that the answers to the questions have something in them.
        string[] methodOrder = ["POST", "GET", "DELETE"];
        foreach (var operation in Operations.OrderBy(each => Array.IndexOf(methodOrder, each.Method)))
        {
            var silence = operation.Method == "POST" ? "" : await SilenceOnceCommandsShowAsync(service);
            if ($"{operation.Definition["operationId"]}" == "undoRepair")
            {
                await service.UntilAsync("sites/bering/assets/jacket/trace", trace => $"{trace}".Contains("repaired"));
            }

            if ($"{operation.Definition["operationId"]}" == "undoInspection")
            {
                await InspectDetailAsync(service);
            }

            using var request = RequestFor(operation, silence, bodies);
            using var answer = await service.Http.SendAsync(request, Check.Cancellation);
            await AssertFitsAsync(operation, answer);
        }
    }

    private static async Task InspectDetailAsync(Service service)
    {
        using var body = new StringContent(
            """{"details": ["node1"], "found": "nothing", "time": "1989-07-01"}""",
            null,
            "application/json"
        );
        using var answer = await service.Http.PostAsync(
            "/api/v1/sites/bering/assets/brace/inspections",
            body,
            Check.Cancellation
        );
        answer.EnsureSuccessStatusCode();
        await service.UntilAsync("sites/bering/assets/brace/trace", trace => $"{trace}".Contains("1989-07-01"));
    }

    private static string MethodAndPath(RouteEndpoint route)
    {
        var method = route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods[0] ?? "GET";
        return $"{method} {route.RoutePattern.RawText}";
    }

    /// <summary>What to post, by the id of the operation.</summary>
    private static Dictionary<string, string> RequestBodies(DateTime now)
    {
        var samples = Enumerable
            .Range(-7200, 7200)
            .Zip(Weather.Autoregression(new Random(1), 1), (second, z) =>
                $"{now.AddSeconds(second):s}Z,{1000 + (100 * z):F1}\n"
            );
        return new()
        {
            ["pushSamples"] = $"time,line1\n{string.Concat(samples)}",
            ["pushObservations"] = $$"""{"time": "{{now:s}}Z", "current_speed": 0.4}""",
            ["recordInspection"] = """{"sound": true}""",
            ["recordEvidence"] = """{"component": "pump", "state": "failed"}""",
            ["correctObservations"] =
                $$"""{"feed": "push", "from": "{{now:s}}Z", "to": "{{now:s}}Z", "variables": ["tz"]}""",
            ["acknowledgeAlerts"] = """{"alert": "always", "comment": "seen"}""",
            ["beginSilence"] = """{"for": "4h", "alert": "storm"}""",
        };
    }

    /// <summary>Waits until the silence and the pushed samples show, and returns the id of the silence.</summary>
    private static async Task<string> SilenceOnceCommandsShowAsync(Service service)
    {
        var site = await service.UntilAsync("sites/bering", known =>
            known.GetProperty("silences").GetArrayLength() > 0 && known.At("assets.0.sensors.last.gaidai_pf") != ""
        );
        return site.At("silences.0.id");
    }

    private static HttpRequestMessage RequestFor(Operation operation, string silence, Dictionary<string, string> bodies)
    {
        var address = operation
            .Path.Replace("{site}", "bering")
            .Replace("{asset}/inspections/retractions", "brace/inspections/retractions")
            .Replace("{asset}", "jacket")
            .Replace("{feed}", "push")
            .Replace("{id}", silence);
        var request = new HttpRequestMessage(new HttpMethod(operation.Method), address);
        request.Headers.Authorization = new AuthenticationHeaderValue("Bearer", Token);
        if (operation.Method == "POST")
        {
            var body = bodies.GetValueOrDefault($"{operation.Definition["operationId"]}", "{}");
            request.Content = new StringContent(body, null, "application/json");
        }

        return request;
    }

    private static async Task AssertFitsAsync(Operation operation, HttpResponseMessage answer)
    {
        var route = $"{operation.Method} {operation.Path}";
        var text = await answer.Content.ReadAsStringAsync(Check.Cancellation);
        var mediaType = answer.Content.Headers.ContentType.MediaType;
        var content = operation.Definition["responses"][$"{(int)answer.StatusCode}"]?["content"][mediaType];
        Assert.True(content is not null, $"{route}: {answer.StatusCode} {text}");
        if (mediaType == "application/json")
        {
            var schema = await ClosedAsync(content["schema"]);
            var faults = schema.Validate(text);
            Assert.True(faults.Count == 0, $"{route}: {string.Join(' ', faults)}");
        }
    }

    // The document lets later releases add members. Here none may be left out of it.
    private static Task<JsonSchema> ClosedAsync(JsonNode schema)
    {
        var whole = new JsonObject
        {
            ["allOf"] = new JsonArray(schema.DeepClone()),
            ["definitions"] = Document["components"]["schemas"].DeepClone(),
        };
        ForbidOtherMembers(whole);
        var text = whole.ToJsonString().Replace("#/components/schemas/", "#/definitions/");
        return JsonSchema.FromJsonAsync(text, Check.Cancellation);
    }

    private static void ForbidOtherMembers(JsonNode node)
    {
        var children = node switch
        {
            JsonObject map => map.Select(entry => entry.Value),
            JsonArray list => list,
            _ => [],
        };
        foreach (var child in children)
        {
            ForbidOtherMembers(child);
        }

        if (node is JsonObject block && block.ContainsKey("required") && !block.ContainsKey("additionalProperties"))
        {
            block["additionalProperties"] = false;
        }
    }

    private sealed record Operation(string Method, string Path, JsonNode Definition);
}
