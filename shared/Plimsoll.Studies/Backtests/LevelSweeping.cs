using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.History;

namespace Plimsoll.Studies.Backtests;

/// <summary>Applies the rules of one asset to its rows again, at other levels.</summary>
internal sealed class LevelSweeping(BacktestRequest request, ReplayedAsset replayed)
{
    // What is tried on an asset that has no rule yet.
    private const double UsualStormLevel = 0.01;
    private const double UsualClearingShare = 0.3;

    private const int LevelsOfANumber = 15;

    private static readonly double[] Probabilities = [1e-5, 3e-5, 1e-4, 3e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3];
    private static readonly double[] RoundSteps = [1, 2, 5, 10];

    private readonly List<BacktestRow> rows = replayed.Rows;

    private Site Site => request.Site;

    private string Asset => replayed.Asset.Name;

    public List<LevelSweep> SweepAll()
    {
        var rules = Site.Alerts.Where(rule => rule.Assets.Contains(Asset)).ToList();
        var sweeps = rules.Count > 0 ? rules.Select(SweepOwn) : Site.Horizons.Select(SweepUnwatched);
        return [.. sweeps.OfType<LevelSweep>()];
    }

    private static bool IsProbability(AlertRule rule) => Catalogue.Find(rule.Column)?.Kind == FigureKind.Probability;

    // The levels of a probability keep their ratio, and those of any other figure their distance.
    private static AlertRule At(AlertRule rule, double level)
    {
        if (level == rule.FireLevel)
        {
            return rule;
        }

        var keepsRatio = IsProbability(rule) && rule.FireLevel > 0;
        var clearLevel = keepsRatio
            ? level * (rule.ClearLevel / rule.FireLevel)
            : level + (rule.ClearLevel - rule.FireLevel);
        return rule with { FireLevel = level, ClearLevel = clearLevel };
    }

    /// <summary>Round numbers between the median of some values and their extreme on the rule's side.</summary>
    private static IEnumerable<double> RoundLevels(AlertRule rule, IEnumerable<double> values)
    {
        var sorted = values.Where(double.IsFinite).Order().ToList();
        if (sorted.Count == 0)
        {
            return [];
        }

        var median = sorted[sorted.Count / 2];
        var least = rule.Rising ? median : sorted[0];
        var most = rule.Rising ? sorted[^1] : median;
        if (most == least)
        {
            return [];
        }

        var leastStep = (most - least) / LevelsOfANumber;
        var decade = Math.Pow(10, Math.Floor(Math.Log10(leastStep)));
        var step = decade * RoundSteps.FirstOrDefault(round => round * decade >= leastStep, RoundSteps[^1]);
        var first = Math.Ceiling(least / step);

        // Twelve digits drop the rounding error of the product, so that a level prints as the round number it is.
        var levels = Enumerable
            .Range(0, LevelsOfANumber + 1)
            .Select(i => double.Parse($"{(first + i) * step:g12}", null));
        return levels.Where(level => level <= most);
    }

    private LevelSweep? SweepOwn(AlertRule rule) =>
        Sweep(rule, request.StormLevel ?? AlertScoring.DefaultStormLevel(Site, rule), isOwn: true);

    private LevelSweep? SweepUnwatched(Horizon horizon)
    {
        var clearLevel = UsualClearingShare * UsualStormLevel;
        var rule = new AlertRule(
            Name: "",
            Column: horizon.Figure.Column,
            Rising: true,
            FireLevel: UsualStormLevel,
            ClearLevel: clearLevel,
            Pending: 0,
            Severity: default,
            Assets: [Asset]
        );
        return Sweep(rule, request.StormLevel ?? UsualStormLevel, isOwn: false);
    }

    private LevelSweep? Sweep(AlertRule rule, double stormLevel, bool isOwn)
    {
        var values = replayed.Watch(rule.Column);
        var scored = Enumerable.Range(0, rows.Count).Where(i => request.Period.Contains(rows[i].Start)).ToList();
        var known = scored.FindAll(i => values[i].Value is not null);
        if (known.Count == 0)
        {
            return null;
        }

        // Where observations are further apart than a step, each stands for several steps.
        var interval = Math.Max(Site.Step, SeaRecord.UsualInterval([.. known.Select(i => rows[i].Start)]));
        var years = (double)known.Count * interval / Duration.Year;
        var scoring = new AlertScoring(Asset, scored.ConvertAll(i => rows[i]), history: []);
        var tried = IsProbability(rule) ? Probabilities : RoundLevels(rule, known.Select(i => values[i].Value!.Value));
        var levels = tried.Append(rule.FireLevel).Distinct().OrderBy(level => rule.Rising ? level : -level);

        // With no alert, every storm is a miss.
        var storms = scoring.Score(rule, stormLevel, alerts: []).Misses;
        LevelScore[] scores = [.. levels.Select(ScoreAt)];
        return new LevelSweep(
            isOwn ? rule.Name : null,
            Asset,
            rule.Column,
            IsProbability(rule),
            stormLevel,
            storms,
            years,
            scores
        );

        LevelScore ScoreAt(double level)
        {
            var isFiring = Apply(At(rule, level), values);
            var score = scoring.Score(rule, stormLevel, SpellsOf(isFiring));
            return new LevelScore(
                level,
                IsOwn: isOwn && level == rule.FireLevel,
                score.Hits,
                score.Storms.Count(storm => storm.WarningHours >= LevelScore.EarlyHours),
                score.MedianWarningHours,
                score.FalseAlarms / years,
                (double)known.Count(i => isFiring[i]) / known.Count
            );
        }
    }

    /// <summary>Whether the alert is firing after each row.</summary>
    private bool[] Apply(AlertRule rule, WatchedValue[] values)
    {
        var isFiringAfter = new bool[rows.Count];
        var isFiring = false;
        long? pendingSince = null;
        foreach (var (i, (value, isDoubtful)) in values.Index())
        {
            if (value is { } high && rule.Fires(high))
            {
                pendingSince ??= rows[i].Time;
                isFiring |= rows[i].Time - pendingSince >= rule.Pending;
            }
            else if (value is { } calm && !isDoubtful)
            {
                pendingSince = null;
                isFiring &= !rule.Clears(calm);
            }

            isFiringAfter[i] = isFiring;
        }

        return isFiringAfter;
    }

    private List<Spell> SpellsOf(bool[] isFiringAfter)
    {
        var spells = new List<Spell>();
        var wasFiring = false;
        foreach (var (i, isFiring) in isFiringAfter.Index())
        {
            if (isFiring && !wasFiring)
            {
                spells.Add(new Spell(rows[i].Time, To: long.MaxValue));
            }
            else if (wasFiring && !isFiring)
            {
                spells[^1] = spells[^1] with { To = rows[i].Time };
            }

            wasFiring = isFiring;
        }

        return spells;
    }
}
