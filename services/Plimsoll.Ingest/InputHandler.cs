using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Sensors;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>Handles the inputs of one batch of <see cref="IngestStage"/>, and collects their outputs.</summary>
internal sealed class InputHandler(Site site, IState state, IngestProgress progress, bool logs)
{
    public List<Message> Outputs { get; } = [];

    private ObservationHandler Observations => field ??= new ObservationHandler(site, state, progress, Outputs);

    public void Handle(Message input)
    {
        if (ClockTimeOf(input) is { } now)
        {
            foreach (var due in Observations.TakeDueInputs(now))
            {
                HandleAndLog(due);
            }
        }

        HandleAndLog(input);
    }

    private static long? ClockTimeOf(Message input) =>
        input switch
        {
            Observed observed => observed.ReceivedAt,
            ClockTick tick => tick.Time,
            _ => null,
        };

    private void HandleAndLog(Message input)
    {
        var feedBefore = progress.Feed;
        var logEntry = Apply(input);
        if (progress.Feed != feedBefore)
        {
            Outputs.Add(progress.Feed);
            logEntry ??= input;
        }

        if (logEntry is not null)
        {
            Log(logEntry);
        }

        // Samples are logged as the turning points that they were reduced to, which are far fewer.
        foreach (var reduced in ReduceSensors(input))
        {
            Outputs.Add(reduced);
            Log(reduced);
        }
    }

    /// <returns>What the input log needs to repeat the input's effect; null if it needs nothing.</returns>
    private Message? Apply(Message input) =>
        input switch
        {
            Observed observed => OnObserved(observed),
            ClockTick tick => OnTick(tick),
            Sampled => null,
            SensorBlock block => OnLoggedSensorBlock(block),
            Evidence evidence => PassOnAndRepeatNewestStep(evidence, evidence.Time),
            Inspection or Repair => PassOnAndRepeatNewestStep(input, progress.LastTick),
            RepairUndone undone => OnRepairUndone(undone),
            Correction correction => OnCorrection(correction),
            SiteEdited edited => OnSiteEdited(edited),
            WoundBack woundBack => OnWoundBack(woundBack),
            FeedNotice notice => OnFeedNotice(notice),
            SolverRuns { Digest: not null } table => OnTableOfRuns(table),
            WeatherForecasts forecasts => OnForecasts(forecasts),
            Silence silence => OnSilence(silence),
            _ => PassOn(input),
        };

    private Message PassOn(Message input)
    {
        Outputs.Add(input);
        return input;
    }

    private Observed? OnObserved(Observed observed)
    {
        if (observed.Bookmark is { } bookmark)
        {
            state.Set(Bookmarks.KeyFor(bookmark.Source), bookmark.Position);
        }

        return Observations.Add(observed);
    }

    private Correction? OnCorrection(Correction correction)
    {
        if (!Observations.Correct(correction))
        {
            return null;
        }

        AskForRebuild("an operator has corrected observations");
        return correction;
    }

    private RepairUndone OnRepairUndone(RepairUndone undone)
    {
        PassOnAndRepeatNewestStep(undone, undone.Time);
        AskForRebuild("an operator has undone a repair");
        return undone;
    }

    // Only a rebuild mends the rows since the mistake. A rebuild itself logs nothing, and must not ask for another.
    private void AskForRebuild(string reason)
    {
        if (logs)
        {
            Outputs.Add(new RebuildWanted(reason));
        }
    }

    private SiteEdited OnSiteEdited(SiteEdited edited)
    {
        progress.Definition = IngestProgress.DefinitionOf(site);
        Outputs.Add(edited);
        Observations.RepeatNewestStep(edited.Time, mayClear: false);
        return edited;
    }

    private WoundBack OnWoundBack(WoundBack woundBack)
    {
        Outputs.Add(woundBack);
        Observations.WindBack(woundBack.Time);
        return woundBack;
    }

    private ClockTick? OnTick(ClockTick tick)
    {
        var isFirstTick = progress.WatchedSince is null;
        var endedSilences = isFirstTick ? 0 : progress.SilenceEnds.RemoveAll(end => end <= tick.Time);
        progress.WatchedSince ??= tick.Time;
        progress.LastTick = tick.Time;
        if (progress.FallsSilent(site, tick.Time) is { } since)
        {
            progress.Feed = progress.Feed with { State = FeedState.Silent, Since = since };
        }

        Outputs.Add(tick);

        // A mere heartbeat changes no result, and would fill the log.
        return isFirstTick || endedSilences > 0 ? tick : null;
    }

    // Blocks arrive ready-made only from an input log. That log also says when the sensors fell silent, so its ticks
    // must not report the silence a second time.
    private Message OnLoggedSensorBlock(SensorBlock block)
    {
        state.Edit(SensorProgress.Key, () => new SensorProgress()).Silent = true;
        return PassOn(block);
    }

    private Message PassOnAndRepeatNewestStep(Message input, long? receivedAt)
    {
        Outputs.Add(input);
        Observations.RepeatNewestStep(receivedAt, mayClear: true);
        return input;
    }

    private Message? OnFeedNotice(FeedNotice notice)
    {
        progress.RecordNotice(notice);
        progress.Feed = progress.Feed with { Notice = progress.JoinNotices(site) };
        return null;
    }

    // A table is sent at every start, and is passed on only if it has changed.
    private Message? OnTableOfRuns(SolverRuns table)
    {
        var bookmark = Bookmarks.KeyFor($"table/{table.Key.Asset}/{table.Key.Response}");
        var isUnchanged = state.Get(bookmark) == table.Digest;
        state.Set(bookmark, table.Digest!);
        return isUnchanged ? null : PassOn(table);
    }

    private Message? OnForecasts(WeatherForecasts forecasts)
    {
        var newIssues = new List<WeatherForecast>();
        foreach (var issue in forecasts.Issues)
        {
            if (SeenForecasts.Add(state, issue))
            {
                newIssues.Add(issue);
            }
        }

        return newIssues.Count > 0 ? PassOn(new WeatherForecasts([.. newIssues])) : null;
    }

    private Message OnSilence(Silence silence)
    {
        progress.SilenceEnds.Add(silence.Until);
        return PassOn(silence);
    }

    private IEnumerable<Message> ReduceSensors(Message input)
    {
        if (site.Sensors is not { } sensors)
        {
            return [];
        }

        return input switch
        {
            Sampled samples => new SensorReducer(sensors, state).Add(samples),
            ClockTick tick => new SensorReducer(sensors, state).Tick(tick.Time, progress.WatchedSince),
            _ => [],
        };
    }

    private void Log(Message entry)
    {
        if (logs)
        {
            progress.LogLength++;
            InputLog.Append(state, progress.LogLength, entry);
        }
    }
}
