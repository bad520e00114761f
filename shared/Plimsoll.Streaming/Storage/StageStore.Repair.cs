using Plimsoll.Streaming.Repair;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Transport;

namespace Plimsoll.Streaming.Storage;

// What a store needs to notice that a neighbour has lost data, and to take part in a rebuild.
internal sealed partial class StageStore
{
    private const string ProgressSql = """
        SELECT stream, produced, coalesce(
            (SELECT min(sequence) - 1 FROM outbox WHERE lane = ?1 AND outbox.stream = cursor.stream),
            produced)
        FROM cursor WHERE NOT instr(stream, '/')
        """;

    /// <summary>The streams of sites' data that this stage has seen.</summary>
    public List<string> SiteStreams() =>
        database.Query("SELECT stream FROM cursor WHERE NOT instr(stream, '/')", row => row.GetString(0));

    public Progress ReadProgress()
    {
        var streams = database.Query(
            ProgressSql,
            row => KeyValuePair.Create(row.GetString(0), new StreamProgress(row.GetInt64(2), row.GetInt64(1))),
            Outbox.Chain
        );
        return new Progress(identity, streams.ToDictionary());
    }

    /// <summary>When the newest input that was handled entered Ingest; null if that is not known.</summary>
    public long? NewestEntered(string stream) =>
        database
            .Query("SELECT entered FROM stream WHERE stream = ?1", row => row.GetValue(0) as long?, stream)
            .FirstOrDefault();

    /// <summary>Goes on from a sender whose numbers have gone back, or that is another store.</summary>
    public void Renumber(string stream, long lastGood, long origin)
    {
        database.InTransaction(() =>
        {
            var cursor = CursorOf(stream);
            var isSameSender = cursor.Origin == origin;
            var consumed = isSameSender ? Math.Min(cursor.Consumed, lastGood) : lastGood;
            var lastKept = isSameSender ? lastGood : 0;
            database.Execute("DELETE FROM waiting WHERE stream = ?1 AND sequence > ?2", stream, lastKept);
            SetCursor(stream, cursor with { Consumed = consumed, Origin = origin });
        });
    }

    /// <summary>Records an origin that no batch has, so that none is taken.</summary>
    public void Distrust(string stream, long origin) => SetCursor(stream, CursorOf(stream) with { Origin = origin });

    /// <summary>Starts a stream afresh, ready for the first batch of a generation.</summary>
    public void FollowRebuild(string stream, long generation, long origin, bool forgetsState)
    {
        var start = Sequences.StartOf(generation);
        database.InTransaction(() =>
        {
            if (forgetsState)
            {
                DeleteState(stream);
            }

            database.Execute("DELETE FROM waiting WHERE stream = ?1", stream);
            Outbox.DropFromChain(stream);
            SetCursor(stream, new Cursor(start, start, origin, Fault: null));
        });
        Outbox.Pulse(Outbox.Chain);
    }

    /// <summary>At the first stage: begins a generation of a site's outputs with its first batch.</summary>
    public void BeginRebuild(string site, long generation, Envelope first)
    {
        database.InTransaction(() => BeginGeneration(site, generation, first));
        Outbox.Pulse(Outbox.Chain);
    }

    /// <summary>
    /// The same, together with the step that has asked for it. The rebuild makes that step's outputs.
    /// </summary>
    public void CommitAndBeginRebuild(Envelope input, StateChanges changes, Envelope first)
    {
        database.InTransaction(() =>
        {
            StoreStep(input, changes, outputs: []);
            BeginGeneration(input.Stream, Sequences.GenerationOf(CursorOf(input.Stream).Produced) + 1, first);
        });
        Outbox.Pulse(Outbox.Chain);
    }

    /// <summary>The sites whose logs are being read again.</summary>
    public List<string> Rebuilding() =>
        database.Query("SELECT stream FROM stream WHERE rebuilding", row => row.GetString(0));

    /// <summary>The state that the repeated inputs of a rebuild have made so far.</summary>
    public IStateReader ScratchOf(string site) => database.StateOf(ScratchNameOf(site));

    /// <summary>Stores a part of a rebuild in one transaction.</summary>
    public void CommitRebuilt(string site, StateChanges scratch, IReadOnlyList<StageOutput> outputs, bool isLast)
    {
        database.InTransaction(() =>
        {
            AddRebuilt(site, outputs);
            if (isLast)
            {
                DeleteState(ScratchNameOf(site));
                SetRebuilding(site, false);
            }
            else
            {
                database.Apply(ScratchNameOf(site), scratch);
            }
        });
        Outbox.Pulse(Outbox.Chain);
    }

    // No site's name has a slash.
    private static string ScratchNameOf(string site) => $"{site}/rebuild";

    private void BeginGeneration(string site, long generation, Envelope first)
    {
        DeleteState(ScratchNameOf(site));
        Outbox.DropFromChain(site);
        SetCursor(site, CursorOf(site) with { Produced = Sequences.StartOf(generation) });
        AddRebuilt(site, [new StageOutput(Outbox.Chain, first)]);
        SetRebuilding(site, true);
    }

    private void AddRebuilt(string site, IReadOnlyList<StageOutput> outputs)
    {
        var produced = AddToOutbox(site, DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(), outputs);
        SetCursor(site, CursorOf(site) with { Produced = produced });
    }

    private void DeleteState(string site) => database.Execute("DELETE FROM state WHERE site = ?1", site);

    private bool IsRebuilding(string stream) =>
        database.QueryNumber("SELECT rebuilding FROM stream WHERE stream = ?1", stream) == 1;

    private void SetRebuilding(string stream, bool isRebuilding) =>
        database.Execute(
            "INSERT INTO stream (stream, rebuilding) VALUES (?1, ?2) ON CONFLICT DO UPDATE SET rebuilding = ?2",
            stream,
            isRebuilding
        );

    private void NoteEntered(Envelope input) =>
        database.Execute(
            """
            INSERT INTO stream (stream, entered) VALUES (?1, ?2)
            ON CONFLICT DO UPDATE SET entered = max(coalesce(entered, ?2), ?2)
            """,
            input.Stream,
            input.Entered
        );
}
