using Plimsoll.Domain.Operations;

namespace Plimsoll.Web.Api;

/// <summary>One operation in the fleet's ranking.</summary>
/// <param name="Site">The name of its site.</param>
/// <param name="Operation">The operation's name.</param>
/// <param name="Length">How long the weather must hold.</param>
/// <param name="Within">How far ahead starts are judged.</param>
/// <param name="Status">Why a verdict is unknown, or should be read with care.</param>
/// <param name="Now">The verdict on starting at once.</param>
/// <param name="Window">The window that is open, or else the next; null if none is foreseen.</param>
/// <param name="Verdicts">The verdict on each later start.</param>
/// <param name="Alerts">Its own alerts that are firing, the gravest first.</param>
internal sealed record FleetOperation(
    string Site,
    string Operation,
    string Length,
    string Within,
    string Status,
    StartView Now,
    WindowView? Window,
    WorkVerdict[] Verdicts,
    FiringAlert[] Alerts
)
{
    public static FleetOperation From(SiteMoment moment, OperationView operation) =>
        new(
            moment.Results.Site.Name,
            operation.Name,
            operation.Length,
            operation.Within,
            operation.Status,
            operation.Now,
            operation.Windows.FirstOrDefault(),
            Array.ConvertAll(operation.Hours, start => start.Verdict),
            moment.AlertsOn(subject => subject == operation.Name)
        );
}
