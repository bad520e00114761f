using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.ModelFit;

/// <summary>
/// Keeps a site's history, and passes its sea states on with each new model in line before the first one that it
/// applies to.
/// </summary>
/// <param name="solve">Answers a request for solver runs at once, as in a replay; if null, requests are queued.</param>
internal sealed class ModelFitStage(Func<Site, RunRequest, SolverRuns>? solve = null) : IStage<Site>
{
    public IReadOnlyList<Message> Step(Site site, IState state, IReadOnlyList<Message> batch)
    {
        var fitting = new SiteFitting(site, state, solve);
        var order = StepOrder.Edit(state);
        foreach (var message in batch)
        {
            fitting.Apply(order.Check(message));
        }

        return fitting.WaitForOutputs();
    }
}
