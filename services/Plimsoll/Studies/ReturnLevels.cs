using Plimsoll.Domain.Sea;
using Plimsoll.Models;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Web.Reports;

namespace Plimsoll.Studies;

/// <summary>The level that storms pass once in so many years on average, with its 95% interval.</summary>
internal sealed record ReturnLevel(double Years, double Level, double Low, double High);

/// <summary>The return levels of one extreme of a variable, from the same fit of storm peaks as pf_year.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Sign">1 for its maxima, and -1 for its minima.</param>
/// <param name="Rate">Weather episodes a year.</param>
/// <param name="Margin">The distribution of their signed peaks.</param>
/// <param name="Observed">The highest signed peaks that were seen, each with its empirical return period.</param>
internal sealed record ReturnLevels(
    SeaVariable Variable,
    int Sign,
    double Rate,
    Margin Margin,
    (double Years, double Peak)[] Observed
)
{
    public string Name => Sign > 0 ? Variable.Name() : $"lowest_{Variable.Name()}";

    /// <summary>None for a direction, or for a record that cannot speak for a year.</summary>
    public static IEnumerable<ReturnLevels> Of(Climate climate, SeaVariable variable)
    {
        var complete = climate.Record.Complete(variable);
        var coverage = new Coverage(complete.Times, Climate.Step);
        try
        {
            return
                !variable.IsDirection()
                && climate.Record.LackForAYear([variable], coverage) is null
                && StormPeakFit.Of(complete, coverage, Climate.Step) is var model
                ? model.Peaks.Select(
                    (peak, p) =>
                        new ReturnLevels(
                            variable,
                            peak.Sign,
                            model.Rate,
                            peak.Margin,
                            [
                                .. model
                                    .Histories.Select(history => history.Peaks[p])
                                    .OrderDescending()
                                    .Take(20)
                                    .Select((value, rank) => (model.Years / (rank + 0.5), value)),
                            ]
                        )
                )
                : [];
        }
        catch (FitException)
        {
            return [];
        }
    }

    public ReturnLevel At(double years)
    {
        var score = -StandardNormal.Quantile(Math.Min(0.5, 1 / (Rate * years)));
        var light = Sign * Margin.Light.At(score);
        var heavy = Sign * Margin.Heavy.At(score);
        return new(years, Sign * Margin.Central.At(score), Math.Min(light, heavy), Math.Max(light, heavy));
    }

    public Plot Plot(double longest)
    {
        var curve = MathNet
            .Numerics.Generate.LogSpaced(
                50,
                Math.Log10(Math.Min(0.5, Observed[^1].Years)),
                Math.Log10(Math.Max(longest, Observed[0].Years))
            )
            .Select(At)
            .ToList();
        return new Plot(
            Name,
            "Return period (years)",
            Variable.Unit(),
            LogX: true,
            Traces:
            [
                Trace.Between("95% interval", "year", [.. curve.Select(level => (level.Years, level.Low, level.High))]),
                Trace.Of("Fitted", Mark.Line, "year", curve.Select(level => (level.Years, level.Level))),
                Trace.Of(
                    "Highest storms",
                    Mark.Points,
                    "sea",
                    Observed.Select(storm => (storm.Years, Sign * storm.Peak))
                ),
            ]
        );
    }
}
