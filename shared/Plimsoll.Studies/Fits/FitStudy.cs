using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Wording;
using Plimsoll.Feeds.Text;
using Plimsoll.Models.Files;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Vines;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Fits;

/// <summary>Fits margins, a vine copula and return levels to recorded data.</summary>
internal static class FitStudy
{
    // High values within this many rows of each other, which is a day of hourly data, are of one storm.
    private const int StormGapRows = 24;

    private const int LongestNameList = 200;

    /// <exception cref="BadInputException">The data cannot be fitted, or do not suit the request.</exception>
    public static FitResult Run(FitRequest request)
    {
        var cuts = CompassCuts(request);
        var data = request.Data.Opened(cuts);
        var uniforms = Uniforms(request, data);
        var margins = request.Saved?.Model.Margins ?? FitMargins(request, data);
        var given = ParseGiven(request.Given, data.Names, areUniforms: margins is null);
        int[] angles = [.. Enumerable.Range(0, cuts.Length).Where(column => cuts[column] is not null)];
        var fit = request.Saved is null ? FitVine(request.Vine, uniforms, leading: [.. given.Keys], angles) : null;
        var vine = fit?.Vine ?? request.Saved!.Model.Vine;
        CheckVine(vine, request, given);

        var levels = ClimateLevels.Fit(request);
        List<string> warnings =
        [
            .. levels.Warnings,
            .. JointTailCheck.Warnings(vine, data.Names, uniforms, angles),
            .. GivenBeyondData(given, data, margins),
        ];
        return new FitResult(
            new ModelFile(data.Names, margins, vine),
            data,
            uniforms,
            Pairs(vine, fit, uniforms),
            TestLogLikelihoodPerRow(request, request.TestData?.Opened(cuts), vine),
            given,
            levels,
            request.Years,
            warnings
        );
    }

    /// <summary>The cut of each column that is a direction. A saved model keeps its own.</summary>
    private static CompassCut?[] CompassCuts(FitRequest request)
    {
        var data = request.Data;
        var cuts = new CompassCut?[data.Names.Length];
        foreach (var (column, name) in data.Names.Index())
        {
            if (!request.IsUniform && StandardVariables.IsDirection(name))
            {
                var saved = request.Saved?.Model.Margins?.ElementAtOrDefault(column);
                cuts[column] = saved is null ? CompassCut.Find(data.Columns[column]) : CompassCut.Of(saved);
            }
        }

        return cuts;
    }

    private static IEnumerable<string> GivenBeyondData(Dictionary<int, double> given, FitData data, Margin[]? margins)
    {
        foreach (var (column, value) in given)
        {
            var name = data.Names[column];
            if (margins?[column] is not { } margin || StandardVariables.IsDirection(name))
            {
                continue;
            }

            if (value < margin.Smallest || value > margin.Largest)
            {
                yield return $"{name}={value} is beyond the {margin.Smallest:g4} to {margin.Largest:g4} that were "
                    + "observed, so the draws are extrapolation.";
            }
        }
    }

    private static double[][] Uniforms(FitRequest request, FitData data) =>
        request.IsUniform ? data.Columns : Array.ConvertAll(data.Columns, column => Ranks.Uniform(column));

    private static Margin[]? FitMargins(FitRequest request, FitData data) =>
        request.IsUniform ? null : [.. data.Names.Zip(data.Columns, FitMargin)];

    private static Margin FitMargin(string name, double[] column)
    {
        try
        {
            return MarginFit.FitSteps(column, SupportOf(name, column), StormGapRows);
        }
        catch (FitException failure)
        {
            throw new BadInputException($"{TextFile.Excerpt(name)} cannot be fitted: {failure.Message}.");
        }
    }

    private static Support SupportOf(string name, double[] column)
    {
        if (StandardVariables.Find(name) is { } variable)
        {
            return SeaLimits.SupportOf(variable);
        }

        return column.Min() >= 0 ? Support.NonNegative : Support.Unbounded;
    }

    private static Dictionary<int, double> ParseGiven(string[] assignments, string[] names, bool areUniforms)
    {
        var values = new Dictionary<int, double>();
        foreach (var assignment in assignments)
        {
            if (
                assignment.Split('=') is not [var name, var number]
                || !double.TryParse(number, CultureInfo.InvariantCulture, out var value)
            )
            {
                throw BadGiven(names, areUniforms);
            }

            var column = Array.IndexOf(names, name.Trim());
            var isInRange = areUniforms ? value is > 0 and < 1 : double.IsFinite(value);
            if (column < 0 || !isInRange || values.ContainsKey(column))
            {
                throw BadGiven(names, areUniforms);
            }

            values.Add(column, value);
        }

        return values;
    }

    private static BadInputException BadGiven(string[] names, bool areUniforms)
    {
        var listed = TextFile.Excerpt(string.Join(", ", names), LongestNameList);
        var range = areUniforms ? " between 0 and 1" : "";
        return new BadInputException($"--given must name different variables of {listed}, each as NAME=NUMBER{range}.");
    }

    private static VineFit FitVine(VineRequest request, double[][] uniforms, int[] leading, int[] angles)
    {
        if (request.Shape == VineShape.D && uniforms.Length > TreeChoice.LongestPath)
        {
            throw new BadInputException(
                $"a D-vine takes at most {TreeChoice.LongestPath} variables. Use --structure r."
            );
        }

        var options = new VineOptions
        {
            Families = request.Families(),
            Shape = request.Shape,
            Leading = leading,
            KeepsJointTails = true,
            Angles = angles,
            Truncation = request.MostTrees ?? int.MaxValue,
            Threads = request.Threads,
        };
        return VineFit.Select(uniforms, options);
    }

    /// <summary>A vine that was just fitted passes these checks; a saved one may not.</summary>
    private static void CheckVine(Vine vine, FitRequest request, Dictionary<int, double> given)
    {
        var names = request.Data.Names;
        if (vine.Order.Length != names.Length)
        {
            var variables = Phrases.Count(vine.Order.Length, "variable");
            throw new BadInputException(
                $"{request.Saved?.Path}: the model has {variables}, and the data {names.Length}. "
                    + "Name its columns in order with --vars."
            );
        }

        var startsWithGiven = vine.Order.Take(given.Count).All(given.ContainsKey);
        if (!startsWithGiven)
        {
            var order = string.Join(", ", vine.Order.Select(column => names[column]));
            throw new BadInputException(
                $"this model can draw only given its first variables, which are {order}. Fit it anew with --given."
            );
        }
    }

    private static FittedPair[] Pairs(Vine vine, VineFit? fit, double[][] uniforms)
    {
        var logLikelihoods = fit?.Pairs.Select(pair => pair.LogLikelihood).ToArray() ?? vine.LogLikelihoods(uniforms);
        return [.. vine.Edges().Select((edge, i) => new FittedPair(edge, logLikelihoods[i], fit?.Pairs[i]))];
    }

    private static double? TestLogLikelihoodPerRow(FitRequest request, FitData? test, Vine vine)
    {
        if (test is null)
        {
            return null;
        }

        return vine.LogLikelihoods(Uniforms(request, test)).Sum() / test.RowCount;
    }
}
