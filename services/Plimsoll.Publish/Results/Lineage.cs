using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish.Results;

/// <summary>
/// The definitions, models and operators' records that a site's rows rest on. Each is stored under the next serial number, and a row
/// holds the number that was reached when it was made: of each kind, the newest entry up to that number is the one that it had.
/// </summary>
internal sealed class Lineage(IStateReader state, long serial)
{
    private const string Records = "lineage/records/";

    /// <summary>Where a message is kept; null if no row rests on it.</summary>
    public static string? CollectionOf(Message message) =>
        message switch
        {
            Definition definition => OfDefinition(definition.Asset),
            FitReport report => OfFit(report.Model),
            ResponseFit fit => OfResponse(fit.Key.Asset, fit.Key.Response),
            GaidaiCurve curve => OfCurve(curve.Asset),
            Evidence evidence => Records + evidence.Asset,
            Inspection inspection => Records + inspection.Asset,
            Repair repair => Records + repair.Asset,
            _ => null,
        };

    /// <summary>Removes what no row from a serial number on rests on. What operators recorded is kept for good.</summary>
    public static void Trim(IState state, IEnumerable<string> collections, long first)
    {
        foreach (
            var collection in collections.Where(collection => !collection.StartsWith(Records, StringComparison.Ordinal))
        )
        {
            // The model that stands in for a failed fit may lie further back.
            if (
                state
                    .Backwards(collection, first)
                    .FirstOrDefault(entry =>
                        MessageTypes.Json.Decode<Message>(entry.Value) is not FitReport { Failures.Length: > 0 }
                    ) is
                { Value: not null } kept
            )
            {
                state.Trim(collection, kept.Key);
            }
        }
    }

    public Definition? DefinitionOf(string asset) => Before<Definition>(OfDefinition(asset)).FirstOrDefault();

    /// <summary>A model's fits, newest first.</summary>
    public IEnumerable<FitReport> Fits(string model) => Before<FitReport>(OfFit(model));

    public ResponseFit? Response(string asset, string response) =>
        Before<ResponseFit>(OfResponse(asset, response)).FirstOrDefault();

    /// <summary>The Gaidai extrapolation of an asset's limits on the sea state.</summary>
    public GaidaiCurve? Curve(string asset) => Before<GaidaiCurve>(OfCurve(asset)).FirstOrDefault();

    /// <summary>An asset's evidence, inspections and repairs, oldest first.</summary>
    public List<Message> RecordsOf(string asset) => [.. Before<Message>(Records + asset).Reverse()];

    private static string OfDefinition(string asset) => $"lineage/definition/{asset}";

    private static string OfFit(string model) => $"lineage/fit/{model}";

    private static string OfResponse(string asset, string response) => $"lineage/response/{asset}/{response}";

    private static string OfCurve(string asset) => $"lineage/gaidai/{asset}";

    private IEnumerable<T> Before<T>(string collection) =>
        state.Backwards(collection, serial).Select(entry => MessageTypes.Json.Decode<Message>(entry.Value)).Cast<T>();
}
