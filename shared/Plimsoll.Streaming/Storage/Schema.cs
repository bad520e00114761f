namespace Plimsoll.Streaming.Storage;

/// <summary>
/// The tables of a stage's database. They are a stored format, whose number is <see cref="Database.Format"/>.
/// </summary>
internal static class Schema
{
    public const string CreateTables = Store + Cursors + State + WaitingInputs + OutboxEntries + UpgradeFromFormat1;

    /// <summary>
    /// What format 2 adds: when each stream's newest input entered Ingest, and whether it is being rebuilt. Reports no
    /// longer wait, and neither do the control envelopes that format 1 could not read.
    /// </summary>
    public const string UpgradeFromFormat1 =
        "CREATE TABLE IF NOT EXISTS stream (stream TEXT PRIMARY KEY, entered INTEGER, "
        + "rebuilding INTEGER NOT NULL DEFAULT 0);"
        + "DELETE FROM waiting WHERE instr(stream, '/');";

    // One row, with the random number that tells this database from any that replaces it.
    private const string Store = "CREATE TABLE store AS SELECT random() AS identity;";

    private const string Cursors =
        "CREATE TABLE cursor (stream TEXT PRIMARY KEY, consumed INTEGER NOT NULL, produced INTEGER NOT NULL, "
        + "origin INTEGER NOT NULL, fault TEXT);";

    private const string State =
        "CREATE TABLE state (site TEXT NOT NULL, collection TEXT NOT NULL, key INTEGER NOT NULL, "
        + "value BLOB NOT NULL, PRIMARY KEY (site, collection, key));";

    private const string WaitingInputs =
        "CREATE TABLE waiting (stream TEXT, sequence INTEGER, version INTEGER, entered INTEGER, origin INTEGER, "
        + "body BLOB, PRIMARY KEY (stream, sequence));";

    private const string OutboxEntries =
        "CREATE TABLE outbox (id INTEGER PRIMARY KEY AUTOINCREMENT, lane TEXT, stream TEXT, sequence INTEGER, "
        + "version INTEGER, entered INTEGER, origin INTEGER, body BLOB);"
        + "CREATE INDEX outbox_lane ON outbox (lane, id);";
}
