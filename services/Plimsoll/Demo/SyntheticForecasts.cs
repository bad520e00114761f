using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Forecasts;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Demo;

/// <summary>Invented weather forecasts: the weather that will come, with an error that grows with the lead.</summary>
internal static class SyntheticForecasts
{
    public const int HoursBetweenIssues = 12;
    public const int LongestLeadHours = 120;

    private const int HoursBetweenRows = 3;

    // The standard deviation of the logarithm's error: at once, and what each day of lead adds.
    private const double FirstError = 0.04;
    private const double ErrorPerDay = 0.03;

    // The correlation of the errors of two neighbouring rows.
    private const double Persistence = 0.9;

    /// <param name="site">The site that is to use them.</param>
    /// <param name="weather">Every hour's weather, without a gap, to well after the last issue.</param>
    /// <param name="first">The time of the first issue. The site learns their errors from the past ones.</param>
    /// <param name="last">The time of the last issue.</param>
    public static IEnumerable<Message> Issue(Site site, List<Observation> weather, long first, long last)
    {
        var issues = new List<WeatherForecast>();
        for (var issued = first; issued <= last; issued += HoursBetweenIssues * Duration.Hour)
        {
            issues.Add(ForecastIssues.FromRows(site, issued, Rows(weather, issued))!);
        }

        return issues.Chunk(ForecastIssues.InAMessage).Select(chunk => new WeatherForecasts(chunk));
    }

    public static IEnumerable<Observation> Rows(List<Observation> weather, long issued)
    {
        var random = RandomStream.For("demo forecast", issued);
        var hourOfIssue = (int)((issued - weather[0].Time) / Duration.Hour);
        var error = random.Normal();
        for (var lead = 0; lead <= LongestLeadHours; lead += HoursBetweenRows)
        {
            error = (Persistence * error) + (Math.Sqrt(1 - (Persistence * Persistence)) * random.Normal());
            var factor = Math.Exp(error * (FirstError + (ErrorPerDay * lead * Duration.Hour / Duration.Day)));
            var truth = weather[hourOfIssue + lead];
            var values = (double[])truth.Values.Clone();
            values[(int)SeaVariable.Hs] *= factor;
            values[(int)SeaVariable.WindSpeed] *= factor;
            yield return new Observation(truth.Time, values, Checked: false);
        }
    }
}
