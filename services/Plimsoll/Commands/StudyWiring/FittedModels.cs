using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Replay;
using Plimsoll.ModelFit;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Storage;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Commands.StudyWiring;

/// <summary>Gives a study the weather models of the ModelFit stage.</summary>
internal static class FittedModels
{
    /// <summary>Fits them in memory, as the stream would have by the end of a recording.</summary>
    public static FittedSite Fit(Site site, Recording recording)
    {
        var state = new StateChanges();
        var history = new SeaHistory(state);
        RecordedHistory.AddTo(history, site, recording);
        var models = new SiteModels(site, state, history);
        var justAfterRecording = recording.Observations[^1].Time + 1;
        var stormFits = models.RefitClimate(justAfterRecording).FitStorms();
        return new FittedSite(models.ClimateModel, [.. stormFits.OfType<StormFit>()]);
    }

    /// <summary>Reads the climate that a running or stopped stream last fitted.</summary>
    /// <exception cref="BadInputException">The data folder holds no models of the site.</exception>
    public static JointModel ReadClimate(Site site, string dataFolder)
    {
        var path = Address.ForSite(Role.Fit, site.Name).PathIn(dataFolder);
        if (!File.Exists(path))
        {
            throw new BadInputException(
                $"{dataFolder}: it holds no climate of {site.Name}. "
                    + "Name data files, or the folder that 'run' uses with --data."
            );
        }

        using var database = Database.OpenToRead(path);
        var stored = new StateChanges(database.StateOf(site.Name));
        return new SiteModels(site, stored, new SeaHistory(stored)).ClimateModel;
    }
}
