using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest;
using Plimsoll.Ingest.Replay;
using Plimsoll.Models.Details;
using Plimsoll.Streaming.State;

namespace Plimsoll.Commands.StudyWiring;

/// <summary>Gives a study the loads of some assets' details, as the Ingest and Risk stages would count them.</summary>
internal static class RecordedLoads
{
    // Decades of data are taken in parts, which bounds the sea states that are in memory together.
    private const int ObservationsPerBatch = 20_000;

    /// <returns>The ledgers of each asset that has details, by its name.</returns>
    public static Dictionary<string, DetailLedgers> Count(Site site, IEnumerable<Asset> assets, Recording recording)
    {
        var detailed = assets.Where(asset => asset.Details is not null).ToList();
        var ledgers = detailed.ToDictionary(
            asset => asset.Name,
            asset => new DetailLedgers(asset, site.Step, asset.Details!.Findings, state: null)
        );
        if (detailed.TrueForAll(asset => asset.Details!.Sources.Count == 0))
        {
            return ledgers;
        }

        var ingest = new IngestStage(logs: false);
        var state = new StateChanges();
        foreach (var input in recording.Resume(site, state, _ => ObservationsPerBatch))
        {
            foreach (var output in ingest.Step(site, state, [input]))
            {
                foreach (var ofAsset in ledgers.Values)
                {
                    if (output is SeaState sea)
                    {
                        ofAsset.Add(sea);
                    }
                    else if (output is SensorBlock block)
                    {
                        ofAsset.Add(block.End, block.Channels, block.Seconds, block.Points());
                    }
                }
            }
        }

        return ledgers;
    }
}
