using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish.Results;

/// <summary>The collections of Publish's state, but for those of the <see cref="Lineage"/>.</summary>
internal static class ResultKeys
{
    public static StateKey<SiteSummary> Summary { get; } = new("summary");

    /// <summary>
    /// Each time that an alert fired or cleared, under its <see cref="EventNumbers">event number</see>.
    /// </summary>
    public static LogKey<AlertEvent> Alerts { get; } = new("alerts");

    /// <summary>Under the number of each alert event, the numbers of the alerts that were firing after it.</summary>
    public static LogKey<long[]> Firing { get; } = new("firing");

    /// <summary>Each silence as it was begun or ended, under an event number.</summary>
    public static LogKey<Silence> Silences { get; } = new("silences");

    /// <summary>
    /// The last Gaidai extrapolation of an asset's sensors in each hour, by <see cref="CurveNumber"/>.
    /// </summary>
    public static LogKey<GaidaiCurve> SensorCurves(string asset) => new($"sensor_curves/{asset}");

    public static long CurveNumber(long time) => time / Duration.Hour;

    /// <summary>The last outlook of each hour, by <see cref="CurveNumber"/>.</summary>
    public static LogKey<Outlook> Outlooks { get; } = new("outlooks");

    /// <summary>An operation's rows, by the starts of their steps.</summary>
    public static LogKey<OperationRow> OperationRows(string operation) => new($"operation_rows/{operation}");

    public static SeriesKey RiskRows(string asset, string[] columns) => new($"rows/{asset}", columns);

    public static SeriesKey SensorRows(string asset, string[] columns) => new($"sensor_rows/{asset}", columns);
}
