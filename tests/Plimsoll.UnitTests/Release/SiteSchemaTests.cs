using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using NJsonSchema;
using Plimsoll.Hosting;
using Plimsoll.TestHarness;
using YamlDotNet.Serialization;

namespace Plimsoll.UnitTests.Release;

public class SiteSchemaTests
{
    private static readonly string Text = File.ReadAllText(
        Path.Combine(TestData.Repository, "schemas", "site.schema.json")
    );

    // What must stand beside a key for the reader to look into it.
    private static readonly Dictionary<string, string> Beside = new()
    {
        ["parts"] = "distribution: mixture, ",
        ["pairs"] = "order: [a, b], ",
        ["vine"] =
            "variables: {a: {distribution: normal, mean: 0, sd: 1}, b: {distribution: normal, mean: 0, sd: 1}}, ",
        ["feed columns"] = "ndbc: 46035, ",
        ["feed anemometer"] = "ndbc: 46035, ",
        ["components"] = "fails_with: x, ",
    };

    [Fact]
    public void Every_block_of_the_schema_has_exactly_the_keys_that_the_reader_takes_there()
    {
        var root = JsonNode.Parse(Text);
        var blocks = Blocks(root, root, inner => inner, 0).ToList();

        Assert.InRange(blocks.Count, 60, 500);
        Assert.All(blocks, block =>
        {
            var errors = string.Join('\n', SiteLoader.Parse("site.yaml", block.Yaml).Errors);
            var known = Regex.Match(errors, @"qqqqqq is not a known key\. Use one of: (.*)\.");
            Assert.True(known.Success, $"{block.Yaml}\n{errors}");

            // One definition serves variables by name and in a list. A chat hook's address is a known key only to be
            // refused as a secret.
            Assert.Equal(
                known
                    .Groups[1]
                    .Value.Split(", ")
                    .Except(["slack", "teams"])
                    .Union(block.Keys.Contains("per") ? ["name"] : [])
                    .Order(),
                block.Keys.Order()
            );
        });
    }

    [Fact]
    public async Task Every_site_file_in_the_repository_and_the_one_that_init_writes_fit_it()
    {
        using var scratch = new Scratch();
        (await Cli.RunAsync("init", scratch["site.yaml"])).Succeeded();
        var schema = await JsonSchema.FromFileAsync(
            scratch[
                Regex
                    .Match(File.ReadAllText(scratch["site.yaml"]), @"yaml-language-server: \$schema=(.*)")
                    .Groups[1]
                    .Value
            ],
            Check.Cancellation
        );
        string[] files =
        [
            scratch["site.yaml"],
            .. ((string[])["examples", "deploy/sites", "services/Plimsoll/Demo"]).SelectMany(folder =>
                Directory.GetFiles(Path.Combine(TestData.Repository, folder), "*.yaml")
            ),
        ];

        Assert.Equal(Text, (await Cli.RunAsync("schema")).Succeeded().Out);
        Assert.All(files, file =>
            Assert.Empty(schema.Validate(AsJson(File.ReadAllText(file))).Select(error => $"{error}"))
        );
        Assert.All([("mean", "maen"), ("lognormal", "lognorml"), ("sd: 1.4", "sd: -1"), ("site: bering", "")], slip =>
            Assert.NotEmpty(schema.Validate(AsJson(SampleSites.Jacket.Replace(slip.Item1, slip.Item2))))
        );
    }

    private static string AsJson(string yaml) =>
        System.Text.Json.JsonSerializer.Serialize(Typed(new DeserializerBuilder().Build().Deserialize<object>(yaml)));

    private static object Typed(object value) =>
        value switch
        {
            Dictionary<object, object> map => map.ToDictionary(entry => $"{entry.Key}", entry => Typed(entry.Value)),
            List<object> list => list.ConvertAll(Typed),
            string text when double.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out var number) =>
                number,
            _ => value,
        };

    // For each closed block, its keys and a site file with an unknown key in just that place.
    private static IEnumerable<(string[] Keys, string Yaml)> Blocks(
        JsonNode root,
        JsonNode schema,
        Func<string, string> placed,
        int mixtures
    )
    {
        IEnumerable<(string[] Keys, string Yaml)> Within(JsonNode inner, Func<string, string> wrap, int more = 0) =>
            inner is JsonObject && mixtures + more < 2
                ? Blocks(root, inner, text => placed(wrap(text)), mixtures + more)
                : [];
        var properties = schema["properties"]?.AsObject().ToList() ?? [];
        var isFeed = properties.Exists(property => property.Key == "ndbc");
        return
        [
            .. schema["additionalProperties"] is JsonValue
                ? [([.. properties.Select(property => property.Key)], placed("{qqqqqq: 1}"))]
                : Array.Empty<(string[], string)>(),
            .. Within(schema["$ref"] is { } target ? root["definitions"][$"{target}".Split('/')[^1]] : null, text =>
                text
            ),
            .. ((schema["anyOf"] ?? schema["allOf"])?.AsArray() ?? []).SelectMany(choice =>
                Within(choice, text => text)
            ),
            .. Within(schema["items"], text => $"[{text}]"),
            .. Within(properties.Count == 0 ? schema["additionalProperties"] : null, text => $"{{x: {text}}}"),
            .. properties.SelectMany(property =>
                Within(
                    property.Value,
                    text =>
                        $"{{{Beside.GetValueOrDefault(isFeed ? $"feed {property.Key}" : property.Key)}{property.Key}: {text}}}",
                    property.Key == "parts" ? 1 : 0
                )
            ),
        ];
    }
}
