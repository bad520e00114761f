using Plimsoll.Domain.Wording;
using Plimsoll.Studies.Backtests;
using Plimsoll.Web.Reports;

namespace Plimsoll.Web.StudyPages;

/// <summary>What an alert gains and costs at each level, for a backtest's page and for the terminal.</summary>
internal static class AlertLevelSections
{
    // An alert that fires for more of the time than this warns of nothing, and is seldom counted as false.
    private const double NearlyAlways = 0.75;

    private static readonly string Early = $"{LevelScore.EarlyHours} h ahead";

    public static Section For(LevelSweep sweep)
    {
        var text =
            $"{Basis(sweep)} A storm is caught if the alert was firing when it began. "
            + "An alert that hardly ever clears has few false alarms, so look at the time for which it fires too.";
        return new Section(Title(sweep), text, Plots(sweep), Table(sweep)) { Lead = Lead(sweep) };
    }

    public static string Title(LevelSweep sweep) =>
        sweep.Alert is null
            ? $"A level for an alert on {sweep.Figure} of {sweep.Asset}"
            : $"The level of the {sweep.Alert} alert, on {sweep.Figure} of {sweep.Asset}";

    public static string Basis(LevelSweep sweep) =>
        $"{Phrases.Count(sweep.Storms, "storm")} in {sweep.Years:0.0#} observed years, "
        + $"where a storm has pf_now above {Chance.InWords(sweep.StormLevel)}.";

    public static string[][] Table(LevelSweep sweep)
    {
        string[] heading = ["level", "storms caught", Early, "median warning", "false alarms a year", "time firing"];
        return [heading, .. sweep.Levels.Select(score => Row(sweep, score))];
    }

    private static string[] Row(LevelSweep sweep, LevelScore score) =>
        [
            Level(sweep, score) + (score.IsOwn ? ", yours" : ""),
            $"{score.Caught} of {sweep.Storms}",
            $"{score.CaughtEarly}",
            Warning(score),
            $"{score.FalseAlarmsPerYear:0.#}",
            $"{100 * score.ShareFiring:0.#}%",
        ];

    private static bool HardlyClears(LevelScore score) => score.ShareFiring > NearlyAlways;

    private static double? WarningHours(LevelScore score) => HardlyClears(score) ? null : score.MedianWarningHours;

    private static string Warning(LevelScore score)
    {
        if (WarningHours(score) is { } hours)
        {
            return $"{hours:0.#} h";
        }

        return HardlyClears(score) ? "hardly ever clears" : "";
    }

    // The number is what the site file takes.
    private static string Level(LevelSweep sweep, LevelScore score) =>
        sweep.IsProbability ? $"{Chance.InWords(score.Level)} ({score.Level:0.##########})" : $"{score.Level:g6}";

    private static string? Lead(LevelSweep sweep)
    {
        if (sweep.Storms == 0)
        {
            return "No storm came, so this record shows only what each level costs.";
        }

        if (Array.Find(sweep.Levels, score => score.IsOwn) is not { } own)
        {
            return null;
        }

        return $"At your level it caught {own.Caught} of {Phrases.Count(sweep.Storms, "storm")}, "
            + $"{own.CaughtEarly} of them {Early} or more, with {own.FalseAlarmsPerYear:0.#} false alarms a year.";
    }

    private static Plot[] Plots(LevelSweep sweep)
    {
        var falseAlarms = PlotOf(
            sweep,
            "False alarms",
            "A year",
            Series(sweep, null, "wind", score => HardlyClears(score) ? double.NaN : score.FalseAlarmsPerYear)
        );
        var firing = PlotOf(
            sweep,
            "Time for which it fires",
            "%",
            Series(sweep, null, "window", score => 100 * score.ShareFiring)
        );
        if (sweep.Storms == 0)
        {
            return [falseAlarms, firing];
        }

        Trace[] caught =
        [
            .. Series(sweep, "at its start", "now", score => score.Caught),
            .. Series(sweep, Early, "sea", score => score.CaughtEarly),
        ];
        var warning = Series(sweep, null, "now", score => WarningHours(score) ?? double.NaN);
        return
        [
            PlotOf(sweep, $"Storms caught, of {sweep.Storms}", "Storms", caught),
            PlotOf(sweep, "Median warning", "Hours", warning),
            falseAlarms,
            firing,
        ];
    }

    private static Plot PlotOf(LevelSweep sweep, string title, string unit, Trace[] traces)
    {
        var highest = traces.SelectMany(trace => trace.Y).DefaultIfEmpty(1).Max();
        var own = sweep
            .Levels.Where(score => score.IsOwn)
            .Select(score =>
                Trace.Through("your level", Mark.Dashed, "year", [(score.Level, 0), (score.Level, highest)])
            );
        return new Plot(title, $"Alert level of {sweep.Figure}", unit, [.. traces, .. own], LogX: sweep.IsProbability)
        {
            ChanceX = sweep.IsProbability,
        };
    }

    private static Trace[] Series(LevelSweep sweep, string? name, string tone, Func<LevelScore, double> value)
    {
        var points = sweep.Levels.Select(score => (score.Level, value(score))).ToList();
        return [Trace.Through(name, Mark.Line, tone, points), Trace.Through(null, Mark.Points, tone, points)];
    }
}
