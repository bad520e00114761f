using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish.Results;

/// <summary>
/// The definitions, models and operators' records that a row rests on. Each is stored under the site's next serial
/// number, and a row holds the number that had been reached when it was made. Of each kind, the newest entry up to that
/// number is the one that the row had.
/// </summary>
internal sealed class Lineage(IStateReader state, long serial)
{
    private const string RecordsPrefix = "lineage/records/";

    private static readonly ValueCodec<Message> Codec = ValueCodec.Json<Message>(MessageTypes.Json);

    /// <summary>The log that keeps a message; null if no row rests on such a message.</summary>
    public static LogKey<Message>? LogFor(Message message) =>
        message switch
        {
            Definition definition => DefinitionLog(definition.Asset),
            FitReport report => FitLog(report.Model),
            ResponseFit fit => ResponseLog(fit.Key.Asset, fit.Key.Response),
            GaidaiCurve curve => CurveLog(curve.Asset),
            Evidence evidence => RecordLog(evidence.Asset),
            Inspection inspection => RecordLog(inspection.Asset),
            Repair repair => RecordLog(repair.Asset),
            RepairUndone undone => RecordLog(undone.Repair.Asset),
            _ => null,
        };

    /// <summary>Removes what no row from a serial number on rests on. Operators' records are kept for good.</summary>
    public static void Trim(IState state, IEnumerable<string> collections, long firstSerial)
    {
        foreach (var collection in collections)
        {
            if (collection.StartsWith(RecordsPrefix, StringComparison.Ordinal))
            {
                continue;
            }

            // The model that stands in for a failed fit lies further back.
            var log = Log(collection);
            var inUse = state.NewestFirst(log, firstSerial).FirstOrDefault(entry => !IsFailedFit(entry.Value));
            if (inUse.Value is not null)
            {
                state.Trim(log, inUse.Number);
            }
        }
    }

    public Definition? DefinitionOf(string asset) => NewestFirst<Definition>(DefinitionLog(asset)).FirstOrDefault();

    /// <summary>A model's fits, newest first.</summary>
    public IEnumerable<FitReport> Fits(string model) => NewestFirst<FitReport>(FitLog(model));

    public ResponseFit? Response(string asset, string response) =>
        NewestFirst<ResponseFit>(ResponseLog(asset, response)).FirstOrDefault();

    /// <summary>The Gaidai extrapolation of an asset's limits on the sea state.</summary>
    public GaidaiCurve? Curve(string asset) => NewestFirst<GaidaiCurve>(CurveLog(asset)).FirstOrDefault();

    /// <summary>An asset's evidence, inspections and repairs, oldest first.</summary>
    public List<Message> RecordsOf(string asset) => [.. NewestFirst<Message>(RecordLog(asset)).Reverse()];

    private static bool IsFailedFit(Message message) => message is FitReport { Failures.Length: > 0 };

    private static LogKey<Message> DefinitionLog(string asset) => Log($"lineage/definition/{asset}");

    private static LogKey<Message> FitLog(string model) => Log($"lineage/fit/{model}");

    private static LogKey<Message> ResponseLog(string asset, string response) =>
        Log($"lineage/response/{asset}/{response}");

    private static LogKey<Message> CurveLog(string asset) => Log($"lineage/gaidai/{asset}");

    private static LogKey<Message> RecordLog(string asset) => Log(RecordsPrefix + asset);

    private static LogKey<Message> Log(string collection) => new(collection) { Codec = Codec };

    private IEnumerable<T> NewestFirst<T>(LogKey<Message> log)
        where T : Message => state.NewestFirst(log, serial).Select(entry => (T)entry.Value);
}
