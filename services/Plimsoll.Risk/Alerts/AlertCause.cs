using Plimsoll.Contracts;

namespace Plimsoll.Risk.Alerts;

/// <summary>Why an alert fires or clears.</summary>
/// <param name="Time">The event time.</param>
/// <param name="Summary">One sentence for a person, without the names of the site and the asset.</param>
/// <param name="Value">The watched figure, if there is one.</param>
/// <param name="Threshold">The level that the figure passed.</param>
internal readonly record struct AlertCause(long Time, string Summary, double? Value = null, double? Threshold = null)
{
    /// <inheritdoc cref="AlertEvent.Reason"/>
    public string? Reason { get; init; }
}
