using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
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
        var data = request.Data;
        var uniforms = Uniforms(request, data);
        var margins = request.Saved?.Model.Margins ?? FitMargins(request);
        var given = ParseGiven(request.Given, data.Names, areUniforms: margins is null);
        var fit = request.Saved is null ? FitVine(request.Vine, uniforms, leading: [.. given.Keys]) : null;
        var vine = fit?.Vine ?? request.Saved!.Model.Vine;
        CheckVine(vine, request, given);

        var warnings = new List<string>();
        var returnLevels = FitReturnLevels(data, warnings);
        return new FitResult(
            new ModelFile(data.Names, margins, vine),
            data,
            uniforms,
            Pairs(vine, fit, uniforms),
            TestLogLikelihoodPerRow(request, vine),
            given,
            returnLevels,
            request.Years,
            warnings
        );
    }

    private static double[][] Uniforms(FitRequest request, FitData data) =>
        request.IsUniform ? data.Columns : Array.ConvertAll(data.Columns, column => Ranks.Uniform(column));

    private static Margin[]? FitMargins(FitRequest request) =>
        request.IsUniform ? null : [.. request.Data.Names.Zip(request.Data.Columns, FitMargin)];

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

    private static VineFit FitVine(VineRequest request, double[][] uniforms, int[] leading)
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
            throw new BadInputException(
                $"{request.Saved?.Path}: the model has {vine.Order.Length} variables, and the data {names.Length}. "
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

    private static ReturnLevels[] FitReturnLevels(FitData data, List<string> warnings)
    {
        if (data.Climate is not { } climate)
        {
            return [];
        }

        var variables = StandardVariables.Require(data.Names);
        if (climate.CoverageWarning(variables) is { } coverageWarning)
        {
            warnings.Add(coverageWarning);
        }

        var levels = new List<ReturnLevels>();
        foreach (var variable in variables)
        {
            var fit = ReturnLevelFit.For(climate, variable);
            levels.AddRange(fit.Extremes);
            if (fit.Failure is not null)
            {
                warnings.Add($"{variable.Name()} has no return levels, as its storms cannot be fitted: {fit.Failure}.");
            }
        }

        return [.. levels];
    }

    private static FittedPair[] Pairs(Vine vine, VineFit? fit, double[][] uniforms)
    {
        var logLikelihoods = fit?.Pairs.Select(pair => pair.LogLikelihood).ToArray() ?? vine.LogLikelihoods(uniforms);
        return [.. vine.Edges().Select((edge, i) => new FittedPair(edge, logLikelihoods[i], fit?.Pairs[i]))];
    }

    private static double? TestLogLikelihoodPerRow(FitRequest request, Vine vine)
    {
        if (request.TestData is not { } test)
        {
            return null;
        }

        return vine.LogLikelihoods(Uniforms(request, test)).Sum() / test.RowCount;
    }
}
