using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.ModelFit;

/// <summary>Keeps a site's history, and passes its sea states on with each new model in line before the first one that it applies to.</summary>
internal sealed class ModelFitStage : IStage
{
    public IReadOnlyList<Message> Step(Site site, IState state, IReadOnlyList<Message> batch)
    {
        var history = new SeaHistory(state);
        var schedule = state.Load<RefitSchedule>("schedule") ?? new RefitSchedule();
        var models = new SiteModels(site, state, history);
        var outputs = new List<Message>();
        foreach (var message in batch)
        {
            if (message is SeaState sea)
            {
                if (schedule.Advance(site, sea) is var (end, climateToo))
                {
                    outputs.AddRange(climateToo ? models.RefitClimate(end) : []);
                    outputs.AddRange(models.RefitWindow(end));
                }

                if (!sea.Late && models.ConditionalFor(sea) is { } conditional)
                {
                    outputs.Add(conditional);
                }

                history.Add(sea);
            }

            outputs.Add(message);
        }

        history.Flush();
        state.Save("schedule", schedule);
        return outputs;
    }
}
