using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk;

/// <summary>
/// Makes rows of assessments, with Gaidai risk and resilience, and of sensors' blocks, and raises and clears alerts.
/// </summary>
internal sealed class RiskStage : IStage<Site>
{
    public IReadOnlyList<Message> Step(Site site, IState state, IReadOnlyList<Message> batch)
    {
        var outputs = new List<Message>();
        var risk = new SiteRisk(site, state, outputs);
        foreach (var message in batch)
        {
            risk.Apply(message);
        }

        risk.NotifyWhatIsOwed();
        return outputs;
    }
}
