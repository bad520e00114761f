using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Channels;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Feeds;

/// <summary>Small files of the kinds that are easily misread, against values that were worked out apart.</summary>
public class FieldFileTests
{
    // The files whose right result is a refusal, and a word of its cause.
    private static readonly Dictionary<string, string> Refused = new()
    {
        ["open-meteo-daily.csv"] = "over a longer time",
        ["sea-and-swell.csv"] = "the swell alone",
        ["several-places.csv"] = "57.0,2.0; 56.5,2.0; 56.0,2.0",
        ["era5-grid.nc"] = "a grid of 11 by 20",
    };

    private static JsonElement Expected =>
        JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(PathOf("expected.json")));

    [Fact]
    public void Every_file_gives_its_values_or_is_refused_with_the_cause()
    {
        Assert.All(Expected.EnumerateObject(), entry =>
        {
            DataFile Open() => DataFile.Open(PathOf(entry.Name), ColumnMap.None);
            if (Refused.TryGetValue(entry.Name, out var cause))
            {
                Assert.Contains(
                    cause,
                    Assert.Throws<BadInputException>(() => FeedFile.Read(PathOf(entry.Name))).Message
                );
            }
            else if (entry.Name == "flags-cdip.csv")
            {
                Assert.Equal("hs 6.1; tp 13", ((FeedFile)Open()).Describe());
            }
            else if (Open() is ChannelFile channels)
            {
                CheckChannels(entry.Value, channels);
            }
            else
            {
                CheckSeaStates(entry.Value, (FeedFile)Open());
            }
        });
    }

    [Fact]
    public void Each_place_of_a_table_and_a_point_of_a_real_grid_are_read_at_their_position()
    {
        foreach (var place in Expected.GetProperty("several-places.csv").GetProperty("places").EnumerateObject())
        {
            var degrees = Array.ConvertAll(place.Name.Split(','), double.Parse);
            CheckSeaStates(
                place.Value,
                FeedFile.Read(PathOf("several-places.csv"), new() { Position = new(degrees[0], degrees[1]) })
            );
        }

        var grid = FeedFile.Read(PathOf("era5-grid.nc"), new() { Position = new(53.5, 4.5) });
        CheckVariables(Expected.GetProperty("era5-grid.nc").GetProperty("at 53.5 N, 4.5 E"), name =>
            Usable(grid, name)
        );
    }

    [Fact]
    public void A_swell_in_brackets_is_left_out_and_a_height_is_noted()
    {
        var file = FeedFile.Read(PathOf("words-in-brackets.csv"));

        Assert.Empty(file.Values(SeaVariable.Hs));
        Assert.Contains(file.Notes, note => note.Contains("wind_speed is at 100 m"));
    }

    [Fact]
    public async Task A_clock_that_restarts_is_refused_at_its_line()
    {
        var outcome = await Cli.RunAsync("gaidai", PathOf("sensor-restart.csv.gz"), "--limit", "line1=4300");

        outcome.Refused(":10802: the time steps back");
    }

    [Fact]
    public async Task A_saturated_sensor_is_named_and_partial_and_a_marker_adds_no_damage()
    {
        var (clean, _) = await LastSensorRowAsync("sensor-clean.csv.gz");
        var (clipped, warnings) = await LastSensorRowAsync("sensor-clipped.csv.gz");
        var (marked, _) = await LastSensorRowAsync("sensor-marker.csv.gz");

        Assert.DoesNotContain("partial", clean["status"]);
        Assert.Contains("265 samples lie at 3400", warnings);
        Assert.Contains("gaidai_pf:partial(line1)", clipped["status"]);
        Assert.Equal(0.0098, double.Parse(marked["damage_line1"]), 0.0001);
    }

    private static string PathOf(string name) => TestData.Path($"cases/files/{name}");

    private static async Task<(Dictionary<string, string> Row, string Warnings)> LastSensorRowAsync(string name)
    {
        using var scratch = new Scratch();
        var outcome = await Cli.RunAsync("replay", PathOf("sensor-site.yaml"), PathOf(name), "--out", scratch["out"]);
        outcome.Succeeded();
        var lines = File.ReadAllLines(scratch["out/sensors.csv"]);
        return (lines[0].Split(',').Zip(lines[^1].Split(',')).ToDictionary(), outcome.Error);
    }

    private static double[] Usable(FeedFile file, string name)
    {
        var variable = (SeaVariable)Array.IndexOf(SeaVariables.Names, name);
        var accepted = file.Observations.Where(row => (row.FlaggedByProvider & Observation.MaskOf(variable)) == 0);
        return [.. accepted.Select(row => row.Values[(int)variable]).Where(double.IsFinite)];
    }

    private static void CheckSeaStates(JsonElement expected, FeedFile file)
    {
        Assert.Equal(expected.Number("rows"), file.Observations.Count);
        Assert.Equal(expected.At("first"), $"{file.Times()[0]}Z");
        Assert.Equal(expected.At("last"), $"{file.Times()[^1]}Z");
        CheckVariables(expected.GetProperty("variables"), name => Usable(file, name));
    }

    private static void CheckChannels(JsonElement expected, ChannelFile file)
    {
        Assert.Equal(expected.Number("rows"), file.Seconds.Length);
        Assert.Equal(expected.Number("first"), file.Seconds[0]);
        Assert.Equal(expected.Number("last"), file.Seconds[^1]);
        CheckVariables(expected.GetProperty("variables"), name =>
            Array.FindAll(file.Find(name).Values, double.IsFinite)
        );
    }

    private static void CheckVariables(JsonElement expected, Func<string, double[]> valuesOf)
    {
        foreach (var variable in expected.EnumerateObject())
        {
            var values = valuesOf(variable.Name);
            foreach (var fact in variable.Value.EnumerateObject())
            {
                var actual = fact.Name switch
                {
                    "count" => values.Length,
                    "first" => values[0],
                    "last" => values[^1],
                    "max" => values.Max(),
                    _ => values.Average(),
                };
                Assert.Equal(fact.Value.GetDouble(), actual, 1e-4);
            }
        }
    }
}
