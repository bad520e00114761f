using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models;
using Plimsoll.Models.Forecasts;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.ModelFit;

/// <summary>Describes fits for people.</summary>
internal static class FitReports
{
    public static FitReport Of(Site site, string name, long end, JointFit fit)
    {
        var names = Array.ConvertAll(fit.Model.Variables, site.NameOf);
        return new FitReport(
            name,
            end,
            fit.Days,
            [
                .. fit.Model.Margins.Select((margin, i) => Describe(names[i], margin, 1)),
                .. Describe(fit.Model.Vine, names),
            ],
            [.. fit.Failures.Select(failure => $"{site.NameOf(failure.Key)} could not be fitted: {failure.Value}")],
            Numbers(names, fit.Model.Margins, fit.Model.Vine)
        );
    }

    public static FitReport Of(
        Site site,
        SeaVariable[] variables,
        long end,
        Coverage coverage,
        StormModel? model,
        string? failure
    )
    {
        var names = model
            ?.Peaks.Select(peak => $"{(peak.Sign > 0 ? "highest" : "lowest")} {site.NameOf(peak.Variable)}")
            .ToArray()
            ?? [];
        return new FitReport(
            FitReport.OfStorms(variables.Select(site.NameOf)),
            end,
            coverage.Days,
            model is null
                ? []
                :
                [
                    $"{model.Rate:F0} weather episodes a year",
                    .. model.Peaks.Select((peak, i) => Describe(names[i], peak.Margin, peak.Sign)),
                    .. Describe(model.Peaks[0].Vine, names),
                ],
            failure is null ? [] : [$"the peaks could not be fitted: {failure}"],
            model is null
                ? []
                : Numbers(names, [.. model.Peaks.Select(peak => peak.Margin)], model.Peaks[0].Vine)
                    .Append(new("rate", model.Rate))
                    .ToDictionary(number => $"storm_{number.Key}", number => number.Value)
        );
    }

    public static FitReport Of(
        Asset asset,
        ResponseSource source,
        long time,
        ResponseModel? model,
        Dictionary<string, double> numbers,
        string[] failures
    ) =>
        new(
            FitReport.OfResponse(asset.Name, source.Name),
            time,
            0,
            model is null
                ? []
                :
                [
                    $"{(model.Kriging is null ? "Sparse polynomial chaos" : "Kriging")} of {numbers["runs"]} runs"
                        + (
                            numbers.TryGetValue("leave_one_out_error", out var error)
                                ? $", which leaves {error:g2} of their variance unexplained"
                                : ""
                        ),
                    .. source.Inputs.Select(
                        (input, j) => $"{input}: trained from {model.Space.Lows[j]:g4} to {model.Space.Highs[j]:g4}"
                    ),
                ],
            failures,
            numbers
        );

    public static FitReport Of(Asset asset, long end, double days, ForecastModel model) =>
        new(
            FitReport.OfForecast(asset.Name),
            end,
            days,
            [
                $"{model.Predictors.Used.Length} predictors",
                .. model
                    .Stretches.Where(fitted => fitted.Stretch.From == 0)
                    .Select(fitted =>
                        $"the next {(double)fitted.Stretch.To / Duration.Hour:0.##} h: {fitted.Own.Laws.Sum(law => law.Independent):F0} independent past cases"
                        + (
                            fitted.Guided is { } guided
                                ? $", {guided.Regression.Laws.Sum(law => law.Independent):F0} of them with a weather forecast"
                                : ""
                        )
                    ),
            ],
            [],
            new() { ["predictors"] = model.Predictors.Used.Length }
        );

    private static Dictionary<string, double> Numbers(string[] names, Margin[] margins, Vine vine)
    {
        var keys = Array.ConvertAll(names, name => name.Replace(' ', '_'));
        var numbers = new Dictionary<string, double>();
        foreach (
            var (key, tail) in keys.Zip(margins, (key, margin) => (key, margin.Tail))
                .Where(part => part.Tail is not null)
        )
        {
            (numbers[$"threshold_{key}"], numbers[$"scale_{key}"], numbers[$"shape_{key}"]) = (
                tail!.Threshold,
                tail.Scale,
                tail.Shape
            );
        }

        foreach (var edge in vine.Edges().Where(edge => edge.Given.Length == 0))
        {
            var pair = string.Join(
                '_',
                ((string[])[keys[edge.First], keys[edge.Second]]).Order(StringComparer.Ordinal)
            );
            (numbers[$"tau_{pair}"], numbers[$"upper_tail_{pair}"]) = (
                edge.Copula.KendallTau(),
                edge.Copula.TailDependence().Upper
            );
        }

        return numbers;
    }

    private static string Describe(string name, Margin margin, int sign) =>
        margin.Tail is { } tail
            ? $"{name}: Pareto tail from {sign * tail.Threshold:G4}, scale {tail.Scale:G3}, shape {tail.Shape:F2} ± {tail.ShapeSd:F2}"
            : $"{name}: as observed";

    private static IEnumerable<string> Describe(Vine vine, string[] names) =>
        vine.Edges()
            .Select(edge =>
                edge.Copula.Family == CopulaFamily.Independence
                    ? $"{edge.Label(names)}: independent"
                    : $"{edge.Label(names)}: {edge.Copula}, tau {edge.Copula.KendallTau():F2}"
            );
}
