using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Release;

/// <summary>Whatever a release offered to users' scripts and site files is still there.</summary>
public class ReleasedInterfaceTests
{
    [Fact]
    public async Task Every_released_command_flag_and_choice_remains()
    {
        Frozen.AssertKept("commands.txt", await CommandsUnderAsync([]));
    }

    // OpenApiTests holds the document to the routes that are served, and to their answers.
    [Fact]
    public void Every_released_route_parameter_and_member_of_an_answer_remains()
    {
        var document = ReadSchema("openapi.json");
        var present = new List<string>();
        foreach (var (path, methods) in document["paths"].AsObject())
        {
            foreach (var (method, operation) in methods.AsObject())
            {
                var route = $"{method.ToUpperInvariant()} {path}";
                var parameters = operation["parameters"]?.AsArray() ?? [];
                present.Add(route);
                present.AddRange(parameters.Select(parameter => $"{route} ?{Resolve(document, parameter)["name"]}"));
            }
        }

        foreach (var (name, schema) in document["components"]["schemas"].AsObject())
        {
            var members = schema["properties"]?.AsObject() ?? [];
            present.AddRange(members.Select(member => $"member {name}.{member.Key}"));
        }

        Frozen.AssertKept("routes.txt", present);
    }

    // SiteSchemaTests holds the schema to the keys that the reader takes.
    [Fact]
    public void Every_released_site_key_remains()
    {
        var schema = ReadSchema("site.schema.json");

        Frozen.AssertKept("site-keys.txt", [.. KeysUnder(schema, schema, "", [])]);
    }

    private static JsonNode ReadSchema(string name) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(TestData.Repository, "schemas", name)));

    private static JsonNode Resolve(JsonNode document, JsonNode node)
    {
        if (node["$ref"] is not { } reference)
        {
            return node;
        }

        return $"{reference}".Split('/').Skip(1).Aggregate(document, (parent, name) => parent[name]);
    }

    private static async Task<List<string>> CommandsUnderAsync(string[] command)
    {
        var help = (await Cli.RunAsync([.. command, "--help"])).Succeeded().Out;
        var name = string.Join(' ', ["plimsoll", .. command]);
        List<string> present = [name];
        foreach (Match option in Regex.Matches(help, @"(?m)^  (?:-\S+, )*(--[a-z-]+)(?: <(\S+\|\S+)>)?"))
        {
            var flag = $"{name} {option.Groups[1]}";
            var choices = option.Groups[2].Value.Split('|', StringSplitOptions.RemoveEmptyEntries);
            present.Add(flag);
            present.AddRange(choices.Select(choice => $"{flag} {choice.ToLowerInvariant()}"));
        }

        var subcommands = help.Split("Commands:").ElementAtOrDefault(1) ?? "";
        foreach (Match subcommand in Regex.Matches(subcommands, @"(?m)^  ([a-z]+)"))
        {
            present.AddRange(await CommandsUnderAsync([.. command, subcommand.Groups[1].Value]));
        }

        return present;
    }

    // A definition that holds itself, as a mixture holds distributions, is followed once.
    private static List<string> KeysUnder(JsonNode document, JsonNode schema, string path, string[] followed)
    {
        if (schema is not JsonObject block)
        {
            return [];
        }

        var keys = new List<string>();
        var reference = block["$ref"]?.ToString();
        if (reference is not null && !followed.Contains(reference))
        {
            keys.AddRange(KeysUnder(document, Resolve(document, block), path, [.. followed, reference]));
        }

        foreach (var choice in (block["anyOf"] ?? block["allOf"])?.AsArray() ?? [])
        {
            keys.AddRange(KeysUnder(document, choice, path, followed));
        }

        foreach (var (key, value) in block["properties"]?.AsObject() ?? [])
        {
            keys.Add($"{path}/{key}");
            keys.AddRange(KeysUnder(document, value, $"{path}/{key}", followed));
        }

        keys.AddRange(KeysUnder(document, block["items"], $"{path}[]", followed));
        keys.AddRange(KeysUnder(document, block["additionalProperties"], $"{path}/*", followed));
        return keys;
    }
}
