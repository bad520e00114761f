using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Motions;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Replay;
using Plimsoll.ModelFit;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Models.Storms;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.Commands.StudyWiring;

/// <summary>
/// Gives a study the weather models of the ModelFit stage, fitted in memory as the stream would have by the end of a
/// recording.
/// </summary>
internal sealed class FittedModels
{
    private readonly StateChanges state = new();
    private readonly long step;
    private readonly SiteModels models;
    private readonly SiteClimates climates;
    private readonly long end;

    public FittedModels(Site site, Recording recording, Action<string> warn)
    {
        var history = new SeaHistory(state);
        var formErrors = new FormErrors(site, state);
        RecordedHistory.Read(site, recording, sea =>
        {
            history.Add(sea);
            formErrors.Add(sea);
        });
        step = site.Step;
        models = new SiteModels(site, state, history);
        end = recording.Observations[^1].Time + 1;
        formErrors.Refit(end);
        climates = new SiteClimates(
            site,
            SiteClimates.ReadHistory(site, history, end, SeaVariable.WaveDir, SeaVariable.WindDir)
        );
        if (recording.Observations[0].Time < end - SeaHistory.ClimateLength)
        {
            warn(
                $"the climate is that of the last {SeaHistory.ClimateLength / Duration.Year} years, "
                    + "as in the stream. Earlier data is left out."
            );
        }
    }

    /// <summary>The joint model of the sea state. It is fitted when first asked for.</summary>
    public JointModel Climate => field ??= FitClimate();

    /// <summary>An asset with its motions under the errors of their assumed forms, for a figure of a year.</summary>
    public Asset ForAYear(Asset asset) => asset.UnderErrors(ErrorOf, step, SiteMotions.ErrorLasts);

    /// <summary>The same for a figure of one step. Over a year it errs high.</summary>
    public Asset ForAStep(Asset asset) => asset.UnderErrors(ErrorOf, step, lasting: step);

    public FittedStorms StormsOf(Asset asset) => climates.For(asset);

    /// <summary>Reads the climate that a running or stopped stream last fitted.</summary>
    /// <exception cref="BadInputException">The data folder holds no models of the site.</exception>
    public static JointModel ReadClimate(Site site, string dataFolder)
    {
        const string Advice = "Name data files, or the folder that 'run' uses with --data.";
        using var database = StoredDatabase.Open(dataFolder, Role.Fit, site, "climate", Advice);
        var stored = new StateChanges(database.StateOf(site.Name));
        return new SiteModels(site, stored, new SeaHistory(stored)).ClimateModel;
    }

    /// <summary>What the recording's spectra show of the error of a motion's assumed form.</summary>
    private FormError ErrorOf(Motion motion) => LearnedErrors.Of(state, motion);

    private JointModel FitClimate()
    {
        models.RefitClimate(end);
        return models.ClimateModel;
    }
}
