using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Signals;
using Plimsoll.Streaming.Transport;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Release;

/// <summary>The names and numbers in stored data are those that releases wrote, whatever C# calls them now.</summary>
public class StoredNameTests
{
    [Fact]
    public void Every_released_record_and_enum_is_still_stored_under_all_its_names()
    {
        var types = Directory
            .GetFiles(AppContext.BaseDirectory, "Plimsoll.*.dll")
            .Where(path => !Path.GetFileName(path).Contains("Test"))
            .SelectMany(path => Assembly.Load(Path.GetFileNameWithoutExtension(path)).GetTypes());
        var shapes = types.Select(SpeltNames).Where(names => names.Length > 0).ToList();
        var version = Common.Release.Version.Split('+')[0];

        var lines = Frozen.Promises(
            "stored-names.txt",
            shapes.Select(names => $"{version}: {string.Join(' ', names)}")
        );

        foreach (var release in lines.Select(line => line.Split(": ")).GroupBy(parts => parts[0], parts => parts[1]))
        {
            AssertEachHasAnHeir(release.Select(names => names.Split(' ')), [.. shapes]);
        }
    }

    [Fact]
    public void Every_released_message_keeps_its_type_name()
    {
        var present = MessageTypes.All.SelectMany(type =>
            SpeltNames(type.DerivedType).Select(name => $"{type.TypeDiscriminator} {name}")
        );

        Frozen.AssertKept("messages.txt", [.. present]);
    }

    [Fact]
    public void A_type_that_does_not_spell_out_its_names_cannot_be_stored()
    {
        var error = Assert.Throws<NotSupportedException>(() => StoredJson.Plain.Encode(new { Wall = 0.014 }));

        Assert.Contains("Wall is stored, and needs a JsonPropertyName", error.Message);
    }

    [Fact]
    public void Enums_that_are_stored_by_number_keep_their_order()
    {
        Frozen.AssertKept(
            "enum-numbers.txt",
            [
                .. Numbered<SeaVariable>("variable"),
                .. Numbered<SolvedBy>("method"),
                .. Numbered<TurnKind>("turn"),
                .. Numbered<CopulaFamily>("family"),
            ]
        );
    }

    [Fact]
    public void An_estimate_is_stored_under_the_names_of_its_public_properties()
    {
        Assert.Equal("""{"value":0.5,"low":0.25,"high":1}"""u8, StoredJson.Plain.Encode(new Estimate(0.5, 0.25, 1)));
    }

    [Fact]
    public void An_envelope_waits_in_the_broker_under_its_released_name()
    {
        Assert.Equal(
            "urn:message:Plimsoll.Streaming.Transport:Envelope",
            MassTransit.MessageUrn.ForTypeString<Envelope>()
        );
    }

    // A type may have gained names since. Each stands for only one shape of a release, so that a loss cannot hide.
    private static void AssertEachHasAnHeir(IEnumerable<string[]> released, List<string[]> present)
    {
        foreach (var promised in released.OrderByDescending(names => names.Length))
        {
            var heir = present.Where(names => !promised.Except(names).Any()).MinBy(names => names.Length);
            Assert.True(heir is not null, $"No type is stored with the names: {string.Join(' ', promised)}");
            present.Remove(heir);
        }
    }

    private static IEnumerable<string> Numbered<T>(string kind)
        where T : struct, Enum
    {
        foreach (var value in Enum.GetValues<T>())
        {
            var storedName = JsonSerializer.Deserialize<string>(StoredJson.Plain.Encode(value));
            yield return $"{kind} {Convert.ToInt32(value, null):00} {storedName}";
        }
    }

    private static string[] SpeltNames(Type type)
    {
        var properties = type.GetProperties()
            .Select(property => property.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name);
        var members = type.GetFields()
            .Select(field => field.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()?.Name);
        return [.. properties.Concat(members).OfType<string>().Order(StringComparer.Ordinal)];
    }
}
