namespace Plimsoll.Publish;

/// <summary>Where results go besides the embedded store, and how long that store keeps them.</summary>
/// <param name="SourceTag">"live" or "replay": the tag that keeps the two apart in InfluxDB and in notices.</param>
/// <param name="Influx">Whether results go to InfluxDB.</param>
/// <param name="Notify">Whether the hooks are told of alerts.</param>
/// <param name="Retention">
/// For how many seconds before the newest row the rows and the alert history are kept; for good if null.
/// </param>
internal sealed record PublishOptions(
    string SourceTag,
    bool Influx = false,
    bool Notify = false,
    long? Retention = null
)
{
    public const string Live = "live";
    public const string Replay = "replay";
}
