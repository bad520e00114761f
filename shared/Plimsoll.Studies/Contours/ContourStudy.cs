using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Wording;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Contours;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Contours;

/// <summary>Draws the environmental contour of two variables, and finds the observations outside it.</summary>
internal static class ContourStudy
{
    private const int FewestRows = 500;

    /// <summary>The steps that have both variables. By default those are the wave height and a period.</summary>
    /// <exception cref="BadInputException">The variables do not suit a contour, or the steps are too few.</exception>
    public static SeaRecord SelectRecord(RecordedClimate climate, SeaVariable[]? variables)
    {
        variables ??= [.. climate.DefaultVariables().Take(2)];
        if (variables.Length != 2 || variables.Any(SeaVariables.IsDirection))
        {
            throw new BadInputException(
                "a contour needs two variables that are not directions. Name them with --vars, as hs,tz. "
                    + "'fit' gives return levels by sector."
            );
        }

        return climate.CompleteSteps(variables, FewestRows);
    }

    /// <exception cref="BadInputException">The return period is out of range, or the fit fails.</exception>
    public static ContourResult Run(ContourRequest request)
    {
        var record = request.Record;
        var seaStateSeconds = request.SeaStateSeconds ?? record.UsualInterval();
        var probability = seaStateSeconds / (request.Years * Duration.Year);
        if (probability is not (>= Contour.LeastProbability and < Contour.HighestProbability))
        {
            throw new BadInputException("--years must be at least five times the length of a sea state.");
        }

        var contour = Draw(record, request.Method, probability);
        var shareOutside = ShareOutside(request.Method, probability);
        return new ContourResult(
            record,
            request.Method,
            request.Years,
            seaStateSeconds,
            contour,
            Outside: FindOutside(contour, record),
            ExpectedOutside: record.Times.Length * shareOutside,
            Test: Test(request, contour, shareOutside),
            Warnings: Warnings(request)
        );
    }

    private static Contour Draw(SeaRecord record, ContourMethod method, double probability)
    {
        try
        {
            return new SeaContour(record.Variables, record.Columns, record.UsualInterval()).At(method, probability);
        }
        catch (FitException failure)
        {
            throw new BadInputException(
                $"{record.Variables[0].Name()} and {record.Variables[1].Name()} cannot be fitted: {failure.Message}."
            );
        }
    }

    private static double ShareOutside(ContourMethod method, double probability)
    {
        if (method != ContourMethod.Iform)
        {
            return probability;
        }

        // IFORM's probability is that of a half-plane, and far more lies outside its ring.
        return Math.Exp(-Math.Pow(StandardNormal.Quantile(probability), 2) / 2);
    }

    private static List<OutsideObservation> FindOutside(Contour contour, SeaRecord record)
    {
        var outside = new List<OutsideObservation>();
        foreach (var (time, x, y) in record.Times.Zip(record.Columns[0], record.Columns[1]))
        {
            if (!contour.Contains(x, y))
            {
                outside.Add(new OutsideObservation(time, x, y));
            }
        }

        return outside;
    }

    private static ContourTest? Test(ContourRequest request, Contour contour, double shareOutside)
    {
        if (request.ReadTestClimate is null)
        {
            return null;
        }

        var record = request.ReadTestClimate().CompleteSteps(request.Record.Variables, fewestSteps: 1);
        var rows = record.Times.Length;
        return new ContourTest(rows, FindOutside(contour, record).Count, rows * shareOutside);
    }

    private static List<string> Warnings(ContourRequest request)
    {
        var record = request.Record;
        var warnings = new List<string>();
        if (request.Climate.CoverageWarning(record.Variables) is { } coverageWarning)
        {
            warnings.Add(coverageWarning);
        }

        warnings.AddRange(request.Climate.ZeroWarnings(record.Variables));
        var observedYears = (double)record.Times.Length * record.UsualInterval() / Duration.Year;
        if (request.Years > RecordedClimate.LongestExtrapolation * observedYears)
        {
            warnings.Add(
                $"{Phrases.Count(request.Years, "year")} is over four times the {observedYears:g2} observed, "
                    + "so the contour is mostly extrapolation."
            );
        }

        return warnings;
    }
}
