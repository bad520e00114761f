using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Status;
using Plimsoll.Web.Insight;

namespace Plimsoll.Web.Api;

/// <summary>The verdict on starting the work at one time.</summary>
/// <param name="Time">When it would start.</param>
/// <param name="Verdict">Whether it may.</param>
/// <param name="Probability">That every limit holds throughout the work; null if unknown.</param>
/// <param name="Governing">The limit that is likeliest to stop it.</param>
internal sealed record StartView(string? Time, WorkVerdict Verdict, double? Probability, string? Governing)
{
    public static StartView Unknown(long? time) => new(Views.Time(time), WorkVerdict.Unknown, null, null);

    public static StartView From(WorkStart start) =>
        new(IsoTime.Format(start.Time), start.Verdict, start.Probability, start.Governing);
}

/// <summary>A run of starts that are a go.</summary>
/// <param name="Opens">Its first start.</param>
/// <param name="LastStart">Its last start that is known.</param>
/// <param name="Ends">When work from that start ends.</param>
/// <param name="Probability">The lowest probability of its starts.</param>
/// <param name="EndSeen">False if it may last longer than the forecast reaches.</param>
/// <param name="ClosedBy">The limit that ends it.</param>
internal sealed record WindowView(
    string Opens,
    string LastStart,
    string Ends,
    double Probability,
    bool EndSeen,
    string? ClosedBy
)
{
    public static WindowView From(WorkWindow window) =>
        new(
            IsoTime.Format(window.Opens),
            IsoTime.Format(window.LastStart),
            IsoTime.Format(window.Ends),
            window.Probability,
            window.IsEndSeen,
            window.ClosedBy
        );
}

/// <summary>A fixed limit in SI units, and what a forecast must keep to under any alpha factor.</summary>
internal sealed record LevelView(string Variable, double Level, double ForecastLevel);

/// <summary>An operation at one moment, as the API shows it.</summary>
/// <param name="Name">The operation's name.</param>
/// <param name="Length">How long the weather must hold.</param>
/// <param name="Within">How far ahead starts are judged.</param>
/// <param name="Confidence">The probability from which a start is a go.</param>
/// <param name="Status">Why a verdict is unknown, or should be read with care.</param>
/// <param name="Now">The verdict on starting at that moment.</param>
internal sealed record OperationView(
    string Name,
    string Length,
    string Within,
    double Confidence,
    string Status,
    StartView Now
)
{
    // An asset's window is found for its row's time alone. A buoy's newest row is up to a step and a half old.
    private const int StepsThatAWindowStands = 2;

    /// <summary>Whether it is an asset with a weather window, which has no verdict for each hour.</summary>
    public bool IsAsset { get; init; }

    public LevelView[] Levels { get; init; } = [];

    /// <summary>The verdict on each later start.</summary>
    public StartView[] Hours { get; init; } = [];

    /// <summary>The windows that have not closed, earliest first.</summary>
    public WindowView[] Windows { get; init; } = [];

    /// <summary>The site's operations, and then its assets that stand for work.</summary>
    public static IEnumerable<OperationView> AllOf(SiteMoment moment)
    {
        var site = moment.Results.Site;
        var ofAssets = site.Assets.Where(StandsForWork).Select(asset => From(moment, asset));
        return site.Operations.Select(operation => From(moment, operation)).Concat(ofAssets);
    }

    /// <summary>
    /// Whether an asset's limits are working limits: it asks for a weather window, and has no random variable.
    /// </summary>
    public static bool StandsForWork(Asset asset) =>
        asset is { WeatherWindow: not null, Network: null } && asset.Structure is { Lasting: [], PerStep: [] };

    /// <summary>
    /// The verdict on a start at any time. Between two judged starts it is the worse one's, since the work then reaches
    /// into the hours of both. It is never better than the first start's, which alone knows what was measured.
    /// </summary>
    public static StartView VerdictAt(IReadOnlyList<WorkStart> starts, long time)
    {
        var next = starts.TakeWhile(start => start.Time < time).Count();
        if (next == starts.Count)
        {
            return StartView.Unknown(time);
        }

        var after = starts[next];
        var before = next == 0 || after.Time == time ? after : starts[next - 1];
        var worst = new[] { starts[0], before, after }.MinBy(start => (start.Verdict, start.Probability));
        return StartView.From(worst with { Time = time });
    }

    private static OperationView From(SiteMoment moment, MarineOperation operation)
    {
        var unknown = new OperationView(
            operation.Name,
            Duration.Format(operation.Length),
            Duration.Format(operation.Within),
            operation.Confidence,
            WordOf(moment.State),
            StartView.Unknown(moment.Now)
        )
        {
            Levels = [.. LevelsOf(moment, operation)],
        };
        if (moment.RowOf(operation) is not { } row || moment.Now is not { } now)
        {
            return unknown;
        }

        List<WorkStart> starts = [.. row.Hours];
        var present = VerdictAt(starts, now);
        var later = starts.FindAll(start => start.Time > now);

        // Unless work may start at once, no window is open before the next start.
        var nextStart = later.Count > 0 ? later.Min(start => start.Time) : long.MaxValue;
        var earliest = present.Verdict == WorkVerdict.Go ? now : nextStart;
        var windows = row.Windows()
            .Where(window => window.LastStart >= earliest)
            .Select(window => window with { Opens = Math.Max(window.Opens, earliest) });
        return unknown with
        {
            Status = row.Status.Text,
            Now = present,
            Hours = [.. later.Select(StartView.From)],
            Windows = [.. windows.Select(WindowView.From)],
        };
    }

    private static OperationView From(SiteMoment moment, Asset asset)
    {
        var wanted = asset.WeatherWindow!;
        var unknown = new OperationView(
            asset.Name,
            Duration.Format(wanted.Length),
            Duration.Format(wanted.Within),
            1 - wanted.Below,
            WordOf(moment.State),
            StartView.Unknown(moment.Now)
        )
        {
            IsAsset = true,
        };
        if (moment.SeaRowOf(asset).IfLive is not { } row)
        {
            return unknown;
        }

        var site = moment.Results.Site;
        if (moment.Now - row.Time > StepsThatAWindowStands * Math.Max(site.Step, Duration.Hour))
        {
            return unknown with { Status = WordOf(SiteState.Stale) };
        }

        var doubts = Headline.DoubtsOn(site, asset, row).ToList();
        var notes = row.Status.NotesOn(Catalogue.WeatherWindowPf.Column).Union(doubts).ToList();
        var judged = unknown with { Status = RowStatus.From(notes).Text };
        var noGo = unknown.Now with { Verdict = WorkVerdict.NoGo };
        var hoursToWait = row[Catalogue.WeatherWindowIn];
        if (double.IsNaN(hoursToWait))
        {
            var isNoneFound = notes.Exists(note => note.Remark.Reason == Reason.NoneFound);
            return isNoneFound ? judged with { Now = noGo } : judged;
        }

        var probability = 1 - row[Catalogue.WeatherWindowPf];
        var opens = row.Time + (long)(hoursToWait * Duration.Hour);
        var isGo = hoursToWait == 0 && row[Catalogue.PfNow] <= wanted.Below;
        if (isGo && doubts.Count > 0)
        {
            return judged;
        }

        var go = unknown.Now with { Verdict = WorkVerdict.Go, Probability = probability };
        return judged with
        {
            Now = isGo ? go : noGo,
            Windows = [WindowView.From(new WorkWindow(opens, opens, opens + wanted.Length, probability))],
        };
    }

    private static IEnumerable<LevelView> LevelsOf(SiteMoment moment, MarineOperation operation)
    {
        foreach (var variable in operation.Variables)
        {
            if (operation.LevelOf(variable) is { } level)
            {
                var name = moment.Results.Site.NameOf(variable);
                yield return new LevelView(name, level, operation.ForecastLevelOf(variable) ?? level);
            }
        }
    }

    // A live site whose operation has no row of the newest step is still waiting for one.
    private static string WordOf(SiteState state) =>
        (state == SiteState.Live ? SiteState.Waiting : state).ToString().ToLowerInvariant();
}
