using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish;

/// <summary>Writes a site's results to the embedded store, which is this stage's state.</summary>
internal sealed class PublishStage : IStage
{
    public IReadOnlyList<Message> Step(Site site, IState state, IReadOnlyList<Message> batch)
    {
        var summary = new SiteResults(site, state).Summary();
        foreach (var rows in batch.OfType<RiskRow>().GroupBy(row => row.Asset))
        {
            SiteResults.Store(state, rows.Key, rows);
            summary.Latest[rows.Key] = rows.Last();
            summary.First ??= rows.First().Start;
        }

        foreach (var report in batch.OfType<FitReport>())
        {
            summary.Fits[report.Model] = report;
        }

        summary.Feed = batch.OfType<FeedStatus>().LastOrDefault() ?? summary.Feed;
        state.Save(SiteResults.SummaryCollection, summary);
        return [];
    }
}
