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
        ["feed position"] = "ndbc: 46035, ",
        ["detail_defaults"] = "details: {x: {}}, ",
        ["inspection_methods"] = "details: {x: {}}, ",
        ["inspections"] =
            "in_service: 2000-01-01, details: {x: {assumed: {range: 70, cycles_per_year: 1e6}, stress_error: 1, "
            + "target: 1e-3, crack: {initial_depth: 1, critical_depth: 20, c: 5e-16, m: 3.5, unit: mm, geometry: 1}}}, ",
        ["components"] = "fails_with: x, ",
    };

    [Fact]
    public void Every_block_of_the_schema_has_exactly_the_keys_that_the_reader_takes_there()
    {
        var root = JsonNode.Parse(Text);
        var blocks = Blocks(root, root, inner => inner, 0);

        Assert.InRange(blocks.Count, 60, 500);
        Assert.All(blocks, block =>
        {
            var errors = string.Join('\n', SiteLoader.Parse("site.yaml", block.Yaml).Errors);
            var known = Regex.Match(errors, @"qqqqqq is not a known key\. Use one of: (.*)\.");
            Assert.True(known.Success, $"{block.Yaml}\n{errors}");

            // One definition serves variables by name and in a list. A chat hook's address is a known key only to be
            // refused as a secret.
            var readerKeys = known.Groups[1].Value.Split(", ").Except(["slack", "teams"]).ToHashSet();
            if (block.Keys.Contains("per"))
            {
                readerKeys.Add("name");
            }

            Assert.Equal(readerKeys.Order(), block.Keys.Order());
        });
    }

    [Fact]
    public async Task Every_site_file_in_the_repository_and_the_one_that_init_writes_fit_it()
    {
        using var scratch = new Scratch();
        (await Cli.RunAsync("init", scratch["site.yaml"])).Succeeded();
        var schemaLine = Regex.Match(File.ReadAllText(scratch["site.yaml"]), @"yaml-language-server: \$schema=(.*)");
        var schema = await JsonSchema.FromFileAsync(scratch[schemaLine.Groups[1].Value], Check.Cancellation);
        List<string> files = [scratch["site.yaml"]];
        foreach (var folder in new[] { "examples", "deploy/sites", "services/Plimsoll/Demo" })
        {
            files.AddRange(Directory.GetFiles(Path.Combine(TestData.Repository, folder), "*.yaml"));
        }

        IEnumerable<string> ErrorsOf(string yaml) => schema.Validate(AsJson(yaml)).Select(error => $"{error}");

        Assert.Equal(Text, (await Cli.RunAsync("schema")).Succeeded().Out);
        Assert.All(files, file => Assert.Empty(ErrorsOf(File.ReadAllText(file))));
        Assert.NotEmpty(ErrorsOf(SampleSites.Jacket.Replace("mean", "maen")));
        Assert.NotEmpty(ErrorsOf(SampleSites.Jacket.Replace("lognormal", "lognorml")));
        Assert.NotEmpty(ErrorsOf(SampleSites.Jacket.Replace("sd: 1.4", "sd: -1")));
        Assert.NotEmpty(ErrorsOf(SampleSites.Jacket.Replace("site: bering", "")));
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

    // Finds the closed blocks in a schema. The function placed makes a whole site file around the YAML of that schema.
    private static List<Block> Blocks(JsonNode root, JsonNode schema, Func<string, string> placed, int mixtures)
    {
        // A mixture may hold mixtures without end, so only the parts of the outermost are followed.
        if (schema is not JsonObject || mixtures > 1)
        {
            return [];
        }

        var blocks = new List<Block>();
        var properties = schema["properties"]?.AsObject().ToList() ?? [];
        if (schema["additionalProperties"] is JsonValue)
        {
            blocks.Add(new Block([.. properties.Select(property => property.Key)], placed("{qqqqqq: 1}")));
        }

        if (schema["$ref"] is { } reference)
        {
            var definition = root["definitions"][$"{reference}".Split('/')[^1]];
            blocks.AddRange(Blocks(root, definition, placed, mixtures));
        }

        foreach (var choice in (schema["anyOf"] ?? schema["allOf"])?.AsArray() ?? [])
        {
            blocks.AddRange(Blocks(root, choice, placed, mixtures));
        }

        blocks.AddRange(Blocks(root, schema["items"], text => placed($"[{text}]"), mixtures));
        if (properties.Count == 0)
        {
            blocks.AddRange(Blocks(root, schema["additionalProperties"], text => placed($"{{x: {text}}}"), mixtures));
        }

        var isFeed = properties.Exists(property => property.Key == "ndbc");
        foreach (var (key, value) in properties)
        {
            var beside = Beside.GetValueOrDefault(isFeed ? $"feed {key}" : key);
            var depth = key == "parts" ? mixtures + 1 : mixtures;
            blocks.AddRange(Blocks(root, value, text => placed($"{{{beside}{key}: {text}}}"), depth));
        }

        return blocks;
    }

    /// <summary>The keys of a closed block, and a site file with an unknown key in just that place.</summary>
    private sealed record Block(string[] Keys, string Yaml);
}
