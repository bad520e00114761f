using Plimsoll.Domain.Sea;
using Plimsoll.Models.Forecasts;
using Plimsoll.Reliability.Structures;

namespace Plimsoll.Simulation.Blocks;

/// <summary>
/// The severities that one forecast model gives sea states and weather forecasts. Each is needed in many steps, and is
/// worked out once.
/// </summary>
internal sealed class SeverityCache(ForecastModel model, Structure structure)
{
    private readonly Dictionary<SeaState, Moment> moments = new(ReferenceEqualityComparer.Instance);
    private WeatherForecast? lastIssue;
    private ForecastSeverities? severitiesOfLastIssue;

    public bool IsFor(ForecastModel otherModel, Structure otherStructure) =>
        ReferenceEquals(model, otherModel) && ReferenceEquals(structure, otherStructure);

    public Moment MomentOf(SeaState sea)
    {
        if (!moments.TryGetValue(sea, out var moment))
        {
            // One sea state at a time, so that no result depends on which others were in the batch.
            var severity = model.Severities(structure, [sea.Values])[0];
            moment = Moment.FromSea(sea.Start, severity, sea.Values);
            moments[sea] = moment;
        }

        return moment;
    }

    /// <summary>The severities of a weather forecast; null if there is none.</summary>
    public ForecastSeverities? SeveritiesOfForecast(WeatherForecast? issue)
    {
        if (!ReferenceEquals(lastIssue, issue))
        {
            lastIssue = issue;
            severitiesOfLastIssue = issue is null ? null : model.SeveritiesOfForecast(structure, issue);
        }

        return severitiesOfLastIssue;
    }
}
