using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.LookAhead;

namespace Plimsoll.Simulation.LookAhead;

/// <summary>Makes one operation's row of one step.</summary>
internal sealed class OperationJudge(Site site, MarineOperation operation, ComingWeather coming, WeatherRemarks remarks)
{
    // Waves are often reported after the wind of the next step. An older value cannot vouch for the present.
    private const long OldestPresentValue = Duration.Hour;

    // With no weather forecast, the latest of the starts have about the season's own probability.
    private const double ShareOfLatestStarts = 0.25;
    private const double RoughSeasonProbability = 0.75;

    private readonly SeaState sea = coming.Present;
    private readonly SeaVariable[] variables = operation.Variables;
    private readonly double[] recent =
        site.Step > OldestPresentValue ? coming.Present.Values : coming.ValuesWithin(OldestPresentValue);

    private SeaPoints Seas =>
        field ??= SeaPoints.Of([.. (sea.Parts?.Select(part => part.Values) ?? [sea.Values]).Select(Filled)]);

    private IEnumerable<StatusNote> Doubts => variables.SelectMany(coming.DoubtsOf);

    public OperationRow Judge()
    {
        var forecast = new StartForecast(operation, coming);
        var spacing = Fans.SpacingOf(site);
        var starts = new StartVerdict[(operation.Within / spacing) + 1];
        starts[0] = IsDark(sea.Time) ? Darkness : JudgeNow(forecast);
        for (var place = 1; place < starts.Length; place++)
        {
            var time = sea.Start + (place * spacing);
            starts[place] = IsDark(time) ? Darkness : forecast.At(time);
        }

        // A frozen sensor shows a calm while the sea rises, and every path starts from it.
        if (Doubts.Any())
        {
            starts = Array.ConvertAll(starts, start =>
                start.Verdict == WorkVerdict.NoGo ? start : StartVerdict.Unknown
            );
        }

        var strip = new VerdictStrip(
            spacing,
            string.Concat(starts.Select(start => VerdictStrip.LetterOf(start.Verdict))),
            Array.ConvertAll(starts, start => start.Probability),
            Array.ConvertAll(starts, start => (byte)(start.Governing ?? VerdictStrip.NoLimit)),
            operation.LimitNames
        );
        var status = RowStatus.From([.. NotesOn(starts).Select(note => note.WithSiteNames(site.Names)).Distinct()]);
        return new OperationRow(operation.Name, sea.Start, sea.Time, operation.Length, status, strip)
        {
            Definition = operation.Fingerprint,
            Workable = IsWorkable(),
            Sea = SeaVariables
                .All.Where(variable => sea.Has(variable) && site.NameOf(variable).Length > 0)
                .ToDictionary(site.NameOf, variable => sea.Values[(int)variable]),
            Late = sea.Late,
            Repeated = sea.Repeated,
        };
    }

    private StartVerdict Darkness => StartVerdict.Impossible(operation.Limits.Length);

    private bool IsDark(long start) => operation.Daylight?.Lasts(start, start + operation.Length) == false;

    // An observation arrives late in its step, so work that starts now needs this step and its whole length after it.
    private StartVerdict JudgeNow(StartForecast forecast)
    {
        if (BrokenLimit(HasRecently, alpha: null) is { } broken)
        {
            return StartVerdict.Impossible(broken);
        }

        var ahead = forecast.At(coming.Origin);
        if (BrokenLimit(HasRecently, operation.Alpha) is { } reduced)
        {
            return ahead with { Verdict = WorkVerdict.NoGo, Governing = reduced };
        }

        var canBeJudged = ahead.Verdict == WorkVerdict.NoGo || Array.TrueForAll(variables, HasRecently);
        return canBeJudged ? ahead : StartVerdict.Unknown;
    }

    private bool? IsWorkable()
    {
        var isDark = operation.Daylight?.Lasts(sea.Start, sea.Start + site.Step) == false;
        if (isDark || BrokenLimit(sea.Has, alpha: null) is not null)
        {
            return false;
        }

        return Array.TrueForAll(variables, sea.Has) ? true : null;
    }

    /// <summary>The first limit that some part of the step breaks, among those whose variables are known.</summary>
    private int? BrokenLimit(Predicate<SeaVariable> isKnown, AlphaFactor? alpha)
    {
        var place = Array.FindIndex(operation.Limits, limit =>
            Array.TrueForAll(limit.Variables, isKnown) && limit.MarksOf(Seas, alpha).Contains(WorkLimit.Broken)
        );
        return place < 0 ? null : place;
    }

    private bool HasRecently(SeaVariable variable) => !double.IsNaN(recent[(int)variable]);

    private double[] Filled(double[] values) =>
        [.. values.Zip(recent, (own, carried) => double.IsNaN(own) ? carried : own)];

    private bool HasGoInRoughSeason(StartVerdict[] starts)
    {
        if (coming.Issued is not null || !Array.Exists(starts, start => start.Verdict == WorkVerdict.Go))
        {
            return false;
        }

        // A start that darkness rules out has a probability of 0, and says nothing of the weather.
        var judged = Array.FindAll(starts, start => start.Probability > 0);
        var latest = judged.TakeLast((int)Math.Ceiling(ShareOfLatestStarts * judged.Length));
        return latest.Average(start => start.Probability) < RoughSeasonProbability;
    }

    private IEnumerable<StatusNote> NotesOn(StartVerdict[] starts)
    {
        if (sea.Late && !sea.Recent)
        {
            return [StatusNote.OnRow(Reason.Revised)];
        }

        var said = new List<Remark>();
        var lacking = Array.FindAll(variables, variable => !sea.Has(variable));
        foreach (var alike in lacking.GroupBy(HasRecently))
        {
            said.Add((alike.Key ? Reason.Inferred : Reason.Missing).Naming(alike));
        }

        said.AddRange(remarks.On(variables));
        var judged = operation.Limits.Where(limit => Array.TrueForAll(limit.Variables, HasRecently));
        said.AddRange(judged.SelectMany(limit => limit.CaveatsIn(Seas)).Select(Remark.Parse));
        var hasUnknown = Array.Exists(starts, start => start.Verdict == WorkVerdict.Unknown);
        var isExplained = lacking.Length > 0 || Doubts.Any() || said.Contains(Reason.TooLittleData);
        if (hasUnknown && !isExplained)
        {
            said.Add(Reason.BeyondForecast);
        }
        else if (!hasUnknown && !Array.Exists(starts, start => start.Verdict == WorkVerdict.Go))
        {
            said.Add(Reason.NoneFound);
        }

        if (HasGoInRoughSeason(starts))
        {
            said.Add(Reason.RoughSeason);
        }

        var flags = (sea.Notes ?? []).Where(note =>
            note.About is null || variables.Any(variable => variable.Name() == note.About)
        );
        return said.Select(StatusNote.OnRow).Concat(flags).Concat(Doubts);
    }
}
