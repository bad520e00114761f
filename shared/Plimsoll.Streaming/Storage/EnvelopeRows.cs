using Microsoft.Data.Sqlite;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Streaming.Storage;

/// <summary>How an envelope is stored, alike in the outbox and among the inputs that wait.</summary>
internal static class EnvelopeRows
{
    public const string Columns = "stream, sequence, version, body, entered, origin";
    public const int ColumnCount = 6;

    /// <summary>The parameters that take an envelope's <see cref="Values"/>.</summary>
    public const string Parameters = "?1, ?2, ?3, ?4, ?5, ?6";

    public static object[] Values(Envelope envelope) =>
        [envelope.Stream, envelope.Sequence, envelope.Version, envelope.Body, envelope.Entered, envelope.Origin];

    /// <summary>Reads a row that begins with <see cref="Columns"/>.</summary>
    public static Envelope Read(SqliteDataReader row) =>
        new(
            Stream: row.GetString(0),
            Sequence: row.GetInt64(1),
            Version: row.GetInt32(2),
            Body: (byte[])row.GetValue(3),
            Entered: row.GetInt64(4),
            Origin: row.GetInt64(5)
        );
}
