using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;

namespace Plimsoll.Publish.Results;

/// <summary>The JSON that the API, the hooks, the reports and the commands write.</summary>
internal static class PublishedJson
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        };

    /// <summary>For text that people read and no page embeds: it escapes only what JSON must.</summary>
    public static JsonSerializerOptions Readable { get; } =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>An alert event as the API and the hooks show it.</summary>
    public static Dictionary<string, object?> Alert(AlertEvent change) =>
        new()
        {
            ["id"] = change.Id(),
            ["episode"] = change.Alert.Id,
            ["time"] = IsoTime.Format(change.Time),
            ["alert"] = change.Alert.Name,
            ["state"] = change.State(),
            ["severity"] = change.Alert.Severity,
            ["asset"] = change.Alert.Asset,
            ["figure"] = change.Alert.Figure,
            ["value"] = change.Value,
            ["threshold"] = change.Threshold,
            ["since"] = IsoTime.Format(change.Alert.Since),
            ["summary"] = change.Summary,
            ["reason"] = change.Reason,
            ["notified"] = change.Notify,
            ["action"] = change.Action,
            ["acknowledged"] = change.Acknowledged is { } given ? Acknowledgement(given) : null,
        };

    private static object Acknowledgement(Acknowledgement given) =>
        new
        {
            Time = IsoTime.Format(given.Time),
            given.Who,
            given.Comment,
        };
}
