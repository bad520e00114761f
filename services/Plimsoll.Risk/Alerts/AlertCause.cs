using Plimsoll.Contracts;

namespace Plimsoll.Risk.Alerts;

/// <summary>Why an alert fires or clears.</summary>
/// <param name="Time">The event time.</param>
/// <param name="Summary">Plain words, to follow the names of the alert, the asset and the site.</param>
/// <param name="Value">The watched figure, if there is one.</param>
/// <param name="Threshold">The level that the figure passed.</param>
internal readonly record struct AlertCause(long Time, string Summary, double? Value = null, double? Threshold = null)
{
    /// <inheritdoc cref="AlertEvent.Reason"/>
    public string? Reason { get; init; }

    /// <summary>What the rule says to do.</summary>
    public string? Action { get; init; }

    /// <summary>The value as it is published. JSON has no infinity.</summary>
    public double? FiniteValue => Value is { } known && double.IsFinite(known) ? known : null;
}
