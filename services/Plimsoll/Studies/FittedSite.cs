using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest;
using Plimsoll.Ingest.Replay;
using Plimsoll.ModelFit;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Streaming.State;

namespace Plimsoll.Studies;

/// <summary>The climate that the stream would have fitted to a site by the end of a record.</summary>
internal sealed record FittedSite(JointModel Climate, List<StormFit> Storms)
{
    public static FittedSite Of(Site site, Recording recording)
    {
        var state = new StateChanges();
        var history = new SeaHistory(state);
        new IngestStage()
            .Step(site, new StateChanges(), [new Observed([.. recording.Observations])])
            .OfType<SeaState>()
            .ToList()
            .ForEach(history.Add);
        var models = new SiteModels(site, state, history);
        var fits = models.RefitClimate(recording.Observations[^1].Time + 1).Storms();
        return new(models.ClimateModel, [.. fits.OfType<StormFit>()]);
    }
}
