using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.Forecasts;
using Plimsoll.Models.History;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.ModelFit.Forecasts;

/// <summary>
/// Learns the errors of one variable of a site's weather forecasts, from those that have come true or not.
/// </summary>
internal static class GuidanceTraining
{
    /// <summary>The least span of past weather forecasts.</summary>
    public const int FewestDays = 20;

    private const int MostIssues = 400;
    private const int FewestErrorsAtALead = 40;

    // However good the past forecasts were, the errors are kept above this share of the assumed ones.
    private const double LeastSpreadShare = 0.05;

    // The correlation is kept between these, so that the memory is neither zero nor endless.
    private const double LeastCorrelation = 0.05;
    private const double MostCorrelation = 0.95;

    // The errors are gathered by their lead, in classes that end at these hours.
    private static readonly double[] ClassEnds = [6, 18, 36, 60, 96, 168];

    /// <returns>Null if there are too few forecasts of the variable.</returns>
    public static GuidanceErrors? Fit(Site site, MovingScale scale, PastWeather past)
    {
        if (past.Issues.Count == 0)
        {
            return null;
        }

        var observed = past.Observations.Complete(scale.Variable);
        var reach = site.ForecastPeriods.Max(period => period.To) + site.Forecast!.StaleAfter;
        var cadence = Math.Max(1, observed.UsualInterval());
        var courses = Rows.Thinned([.. past.Issues], MostIssues)
            .Select(issue => ErrorsOf(issue, scale, observed, cadence, reach))
            .Where(course => course.Count > 0)
            .ToList();
        var errors = courses.SelectMany(course => course).ToList();
        if (courses.DistinctBy(course => course[0].Time / Duration.Day).Count() < FewestDays)
        {
            return null;
        }

        var bias = errors.Average(error => error.Size);
        var least = LeastSpreadShare * GuidanceErrors.Assumed(scale.Variable, scale.Offset).Spreads[0];
        var classes = errors
            .GroupBy(error => Piecewise.CountBelow(ClassEnds, error.Lead / Duration.Hour))
            .Where(members => members.Count() >= FewestErrorsAtALead)
            .OrderBy(members => members.Key)
            .Select(members => members.ToList())
            .DefaultIfEmpty(errors)
            .ToList();
        return new GuidanceErrors(
            scale.Variable,
            bias,
            [.. classes.Select(members => members.Average(error => error.Lead))],
            [.. classes.Select(members => Math.Max(least, SpreadAbout(bias, members)))],
            MemoryOf(courses, bias)
        );
    }

    private static double SpreadAbout(double bias, List<Error> errors) =>
        Math.Sqrt(errors.Average(error => Math.Pow(error.Size - bias, 2)));

    // At most one observation an hour is set against the forecast.
    private static List<Error> ErrorsOf(
        WeatherForecast issue,
        MovingScale scale,
        SeaRecord observed,
        long cadence,
        long reach
    )
    {
        var errors = new List<Error>();
        if (ForecastSeries.From(issue, scale.Variable) is not { } series)
        {
            return errors;
        }

        var found = Array.BinarySearch(observed.Times, Math.Max(issue.Issued, (long)series.Times[0] - cadence + 1));
        var end = Math.Min(series.Times[^1], issue.Issued + reach);
        for (var row = found < 0 ? ~found : found; row < observed.Times.Length && observed.Times[row] <= end; row++)
        {
            var time = observed.Times[row];
            if (errors.Count == 0 || time - errors[^1].Time >= Duration.Hour)
            {
                var foreseen = scale.From(series.At(series.TimeFor(time, time + Math.Min(cadence, Duration.Hour))));
                var size = scale.Change(foreseen, scale.From(observed.Columns[0][row]));
                errors.Add(new Error(time, time - issue.Issued, size));
            }
        }

        return errors;
    }

    // From the correlation of errors a few observations apart, since from one to the next the sensor's noise tells too.
    private static double MemoryOf(List<List<Error>> courses, double bias)
    {
        const int Lag = 3;
        var pairs = courses.SelectMany(course => course.Zip(course.Skip(Lag))).ToList();
        if (pairs.Count == 0)
        {
            return Duration.Hour;
        }

        var products = pairs.Sum(pair => (pair.First.Size - bias) * (pair.Second.Size - bias));
        var squares = pairs.Sum(pair => Math.Pow(pair.First.Size - bias, 2) + Math.Pow(pair.Second.Size - bias, 2)) / 2;
        var correlation = Math.Clamp(products / (squares + 1e-30), LeastCorrelation, MostCorrelation);
        return -pairs.Average(pair => (double)(pair.Second.Time - pair.First.Time)) / Math.Log(correlation);
    }

    /// <param name="Time">When it was observed.</param>
    /// <param name="Lead">The seconds since the issue.</param>
    /// <param name="Size">The observed less the forecast, on the variable's moving scale.</param>
    private sealed record Error(long Time, double Lead, double Size);
}
