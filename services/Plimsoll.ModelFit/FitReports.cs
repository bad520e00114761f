using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models;
using Plimsoll.Models.Forecasts;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Forecasts;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.ModelFit;

/// <summary>Describes fits for people.</summary>
internal static class FitReports
{
    public static FitReport DescribeJointFit(Site site, string name, long end, JointFit fit)
    {
        var model = fit.Model;
        var names = Array.ConvertAll(model.Variables, site.NameOf);
        string[] parts =
        [
            .. model.Margins.Select((margin, i) => DescribeMargin(names[i], margin)),
            .. DescribeVine(model.Vine, names),
        ];
        var failures = fit.Failures.Select(failure =>
            $"{site.NameOf(failure.Key)} could not be fitted: {failure.Value}"
        );
        var storedNames = Array.ConvertAll(model.Variables, SeaVariables.Name);
        var parameters = Parameters(names, storedNames, model.Margins, model.Vine);
        return new FitReport(name, end, fit.Days, parts, [.. failures], parameters);
    }

    /// <param name="asset">The asset that has the response.</param>
    /// <param name="source">The response that was fitted, as the site file defines it.</param>
    /// <param name="time">When the runs came.</param>
    /// <param name="model">The model in use, which is an earlier one if these runs could not be fitted.</param>
    /// <param name="runs">How many runs there are.</param>
    /// <param name="leaveOneOutError">The share of their variance that is unexplained; null if the fit failed.</param>
    /// <param name="failures">What went wrong in the solver or the fit.</param>
    public static FitReport DescribeResponse(
        Asset asset,
        ResponseSource source,
        long time,
        ResponseModel? model,
        int runs,
        double? leaveOneOutError,
        string[] failures
    )
    {
        var numbers = new Dictionary<string, double> { ["runs"] = runs };
        var quality = "";
        if (leaveOneOutError is { } error)
        {
            numbers["leave_one_out_error"] = error;
            quality = $", which leaves {error:g2} of their variance unexplained";
        }

        var parts = new List<string>();
        if (model is not null)
        {
            var kind = model.Kriging is null ? "Sparse polynomial chaos" : "Kriging";
            parts.Add($"{kind} of {runs} runs{quality}");
            foreach (var (j, input) in source.Inputs.Index())
            {
                parts.Add($"{input}: trained from {model.Space.Lows[j]:g4} to {model.Space.Highs[j]:g4}");
            }
        }

        return new FitReport(
            FitReport.NameForResponse(asset.Name, source.Name),
            time,
            Days: 0,
            [.. parts],
            failures,
            numbers
        );
    }

    /// <summary>
    /// The part of the site's weather model that an asset rests on; null if it lacks one of its variables.
    /// </summary>
    public static FitReport? DescribeForecast(Site site, Asset asset, long end, double days, WeatherModel model)
    {
        if (!asset.Variables.All(model.Has) || site.ForecastPeriodsOf(asset).Length == 0)
        {
            return null;
        }

        var drivers = Array.FindAll(model.Drivers, entry => asset.Variables.Contains(entry.Driver.Variable));
        var predictors = drivers.Select(entry => entry.Predictors!.Used.Length).DefaultIfEmpty().Max();
        List<string> parts =
        [
            $"{predictors} predictors",
            $"paths from {model.Library?.IndependentDays ?? 0:F0} past days",
        ];
        foreach (var (driver, _, peaks) in drivers)
        {
            var extreme = NameExtreme(site, driver.Variable, driver.Sign);
            parts.AddRange(
                peaks.Where(peak => peak.Period.From == 0).Select(peak => $"{extreme} in {DescribeHorizon(peak)}")
            );
        }

        var numbers = new Dictionary<string, double> { ["predictors"] = predictors };
        return new FitReport(FitReport.NameForForecast(asset.Name), end, days, [.. parts], Failures: [], numbers);
    }

    /// <summary>The history that a model was fitted to, with the site's names for its variables.</summary>
    public static FitInputs? DescribeInputs(Site site, SeaRecord record)
    {
        if (record.Describe() is not { } inputs)
        {
            return null;
        }

        return inputs with
        {
            Variables = Array.ConvertAll(inputs.Variables, name => SeaVariables.SiteName(name, site.Names)),
        };
    }

    /// <summary>A variable's maximum for a sign of 1, and its minimum for -1.</summary>
    public static string NameExtreme(Site site, SeaVariable variable, int sign) =>
        $"{(sign > 0 ? "highest" : "lowest")} {site.NameOf(variable)}";

    private static string DescribeHorizon(PeakModel fitted)
    {
        var hours = (double)fitted.Period.To / Duration.Hour;
        var text = $"the next {hours:0.##} h: {IndependentCases(fitted.Own):F0} independent past cases";
        if (fitted.Guided is { } guided)
        {
            text += $", {IndependentCases(guided.Regression):F0} of them with a weather forecast";
        }

        return text;
    }

    private static double IndependentCases(PeakRegression regression) => regression.Laws.Sum(law => law.Independent);

    /// <summary>The parameters of each tail, and the dependence of each pair in the vine's first tree.</summary>
    private static Dictionary<string, double> Parameters(
        string[] names,
        string[] storedNames,
        Margin[] margins,
        Vine vine
    )
    {
        var keys = Array.ConvertAll(names, name => name.Replace(' ', '_'));
        var parameters = new Dictionary<string, double>();
        foreach (var (key, margin) in keys.Zip(margins))
        {
            if (margin.Tail is { } tail)
            {
                parameters[$"threshold_{key}"] = tail.Threshold;
                parameters[$"scale_{key}"] = tail.Scale;
                parameters[$"shape_{key}"] = tail.Shape;
            }
        }

        foreach (var edge in vine.Edges().Where(edge => edge.Given.Length == 0))
        {
            // The keys are fields in InfluxDB, so a pair keeps the order of the names under which it is stored.
            int[] ends = [edge.First, edge.Second];
            var ordered = ends.OrderBy(end => storedNames[end], StringComparer.Ordinal);
            var pair = string.Join('_', ordered.Select(end => keys[end]));
            parameters[$"tau_{pair}"] = edge.Copula.KendallTau();
            parameters[$"upper_tail_{pair}"] = edge.Copula.TailDependence().Upper;
        }

        return parameters;
    }

    private static string DescribeMargin(string name, Margin margin)
    {
        if (margin.Tail is not { } tail)
        {
            return $"{name}: as observed";
        }

        return $"{name}: Pareto tail from {tail.Threshold:G4}, scale {tail.Scale:G3}, "
            + $"shape {tail.Shape:F2} ± {tail.ShapeSd:F2}";
    }

    private static IEnumerable<string> DescribeVine(Vine vine, string[] names)
    {
        foreach (var edge in vine.Edges())
        {
            var copula = edge.Copula;
            var dependence =
                copula.Family == CopulaFamily.Independence ? "independent" : $"{copula}, tau {copula.KendallTau():F2}";
            yield return $"{edge.Label(names)}: {dependence}";
        }
    }
}
