using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;
using Plimsoll.Risk;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

/// <summary>The Gaidai figure names each channel whose tail it may understate.</summary>
public class SeaStateGaidaiTests
{
    private const string Site = SampleSites.Jacket + "    formulas: {tension: 100*hs}\n";

    private readonly double[] heights = [.. Weather.Days(730).Select(hour => hour.Hs)];

    [Fact]
    public void A_whole_record_gets_no_note() => Assert.Empty(Notes("hs: 18, tension: 1500", hs => 100 * hs));

    [Fact]
    public void A_channel_with_no_tail_of_its_own_makes_a_lower_bound()
    {
        // All the peaks of this channel are equal.
        var random = new Random(1);

        var notes = Notes("hs: 18, tension: 1500", _ => 1 + random.Next(2));

        Assert.Equal(["gaidai_pf:lower_bound(tension)"], notes);
    }

    [Fact]
    public void A_published_channel_that_drops_out_in_storms_makes_a_lower_bound()
    {
        var ceiling = heights.Order().ElementAt((int)(0.98 * heights.Length));

        var notes = Notes("tension: 1500", hs => hs > ceiling ? double.NaN : 100 * hs);

        Assert.Equal(["gaidai_pf:lower_bound(tension)"], notes);
    }

    private string[] Notes(string limits, Func<double, double> tension)
    {
        var asset = SampleSites.Parse(Site + $"    gaidai: {{limits: {{{limits}}}}}\n").Assets[0];
        var published = new ChannelHistory(new StateChanges(), asset);
        long[] times = [.. heights.Select((_, hour) => StageChain.TimeOf(hour))];
        foreach (var (time, hs) in times.Zip(heights))
        {
            var assessment = new Assessment(asset.Name, null, null, null, null, Service: null, [])
            {
                BlockValues = new Dictionary<string, double> { ["tension"] = tension(hs) },
            };
            published.Add(new SeaState(time, time, [hs]), assessment);
        }

        var record = new SeaRecord([SeaVariable.Hs], times, [heights]);
        var (figure, _) = SeaStateGaidai.Fit(record, asset, Duration.Hour, times[^1] + Duration.Hour, published);

        Assert.NotNull(figure.Estimate);
        return [.. figure.Notes(Catalogue.GaidaiPf).Select(note => $"{note}")];
    }
}
