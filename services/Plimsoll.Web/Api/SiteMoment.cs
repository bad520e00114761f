using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Operations;
using Plimsoll.Publish;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Insight;

namespace Plimsoll.Web.Api;

/// <summary>Whether stored rows speak for the present, and if not, why. The API shows these names.</summary>
internal enum SiteState
{
    Live,
    Waiting,
    Stale,
    Parked,
}

/// <summary>An asset's newest row, if it has any, and whether that speaks for the moment.</summary>
internal readonly record struct NewestRow(ResultRow? Row, SiteState State)
{
    public ResultRow? IfLive => State == SiteState.Live ? Row : null;
}

/// <summary>A site at one moment: which of its newest rows can speak for that moment.</summary>
internal sealed class SiteMoment
{
    private readonly Lazy<Outlook?> outlook;

    /// <param name="results">The site's results.</param>
    /// <param name="summary">The newest of them at that moment.</param>
    /// <param name="now">The moment; null in a replay, whose newest row is its present.</param>
    public SiteMoment(SiteResults results, SiteSummary summary, long? now)
    {
        Results = results;
        Summary = summary;
        LastObservation = summary.LastObservation();
        var lastSensorRow = summary.Sensors?.LastObservation();
        Now = now ?? LastObservation ?? lastSensorRow;
        State = FindState(lastSensorRow);
        outlook = new Lazy<Outlook?>(ReadOutlook);
    }

    public SiteResults Results { get; }

    public SiteSummary Summary { get; }

    /// <summary>The summary as it stands today, if the moment is a past one.</summary>
    public SiteSummary? NewestSummary { get; init; }

    public long? Now { get; }

    public long? LastObservation { get; }

    public SiteState State { get; }

    /// <summary>The coming hours; null unless the site is live and they were foreseen from its newest step.</summary>
    public Outlook? Outlook => outlook.Value;

    /// <summary>An operation's row, if the site is live and the row is of its newest observation.</summary>
    public OperationRow? RowOf(MarineOperation operation)
    {
        var row = Summary.Operations.GetValueOrDefault(operation.Name);
        var isPast = NewestSummary is not null;
        var isOfTheseLimits = isPast || row?.Definition == operation.Fingerprint;
        return State == SiteState.Live && row?.Time == LastObservation && isOfTheseLimits ? row : null;
    }

    /// <summary>The firing alerts, the gravest first.</summary>
    /// <param name="concerns">Chooses them by their asset or operation, which is null for the whole site.</param>
    public FiringAlert[] AlertsOn(Func<string?, bool> concerns)
    {
        var alerts = Summary.Firing.Select(fired => fired.Alert).Where(alert => concerns(alert.Asset));
        return [.. alerts.OrderByDescending(alert => alert.Severity).Select(View)];

        FiringAlert View(Alert alert) => new(alert.Name, alert.Severity, IsSilenced(alert));

        bool IsSilenced(Alert alert) =>
            !ServiceAlerts.Includes(alert) && Summary.Silences.Exists(silence => silence.Mutes(alert));
    }

    public NewestRow SeaRowOf(Asset asset)
    {
        if (!Summary.Latest.TryGetValue(asset.Name, out var row))
        {
            return new NewestRow(null, State == SiteState.Live ? SiteState.Waiting : State);
        }

        var isBehindItsSite = State == SiteState.Live && row.Time != LastObservation;
        return new NewestRow(ResultRow.From(Results.Site.Columns, row), isBehindItsSite ? SiteState.Waiting : State);
    }

    public NewestRow SensorRowOf(Asset asset)
    {
        var isParked = State == SiteState.Parked;
        if (!asset.HasSensors || Summary.Sensors?.Latest.GetValueOrDefault(asset.Name) is not { } row)
        {
            return new NewestRow(null, isParked ? SiteState.Parked : SiteState.Waiting);
        }

        var state = isParked ? SiteState.Parked : ByAge(row.Time, Results.Site.Sensors!.StaleAfter);
        return new NewestRow(ResultRow.From(Results.Site.SensorColumns, row), state);
    }

    public Headline? HeadlineOf(Asset asset) =>
        Headline.Choose(Results, asset, SeaRowOf(asset).IfLive, SensorRowOf(asset).IfLive);

    // An outlook is made once an hour where steps are shorter.
    private Outlook? ReadOutlook()
    {
        if (State != SiteState.Live || LastObservation is not { } observed)
        {
            return null;
        }

        var made = Results.OutlookAt(observed);
        var isOfNewestStep = observed - made?.Start < Math.Max(Results.Site.Step, Duration.Hour);
        return isOfNewestStep ? made : null;
    }

    // The age is checked here as well as in Ingest, because a stage that has stopped passes on no word of silence.
    private SiteState FindState(long? lastSensorRow)
    {
        var site = Results.Site;
        if (Summary.Parked.Count > 0)
        {
            return SiteState.Parked;
        }

        if (LastObservation is { } observed)
        {
            return Summary.Feed.State == FeedState.Silent ? SiteState.Stale : ByAge(observed, site.StaleAfter);
        }

        if (site is { Feeds: [], Sensors: { } sensors } && lastSensorRow is { } sensed)
        {
            return ByAge(sensed, sensors.StaleAfter);
        }

        return SiteState.Waiting;
    }

    private SiteState ByAge(long time, long staleAfter) => Now - time > staleAfter ? SiteState.Stale : SiteState.Live;
}
