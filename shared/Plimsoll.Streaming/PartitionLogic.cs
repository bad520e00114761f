using Plimsoll.Common;
using Plimsoll.Streaming.State;

namespace Plimsoll.Streaming;

/// <summary>A stage bound to the sites that it serves, so that the runner need know a site by its name only.</summary>
/// <param name="Step">Steps the site of that name.</param>
/// <param name="Watches">Whether the process now has the site of that name. Other sites' inputs wait.</param>
/// <param name="Json">Reads and writes the stage's messages.</param>
internal sealed record PartitionLogic(
    Func<string, IState, IReadOnlyList<Message>, IReadOnlyList<Message>> Step,
    Func<string, bool> Watches,
    StoredJson Json
)
{
    /// <summary>
    /// For the first stage: reads the next part of the log in a site's stored state, and repeats it on a scratch
    /// state. The outputs of the last part end with <see cref="Repair.RebuildEnded"/>.
    /// </summary>
    public Func<string, IStateReader, IState, IReadOnlyList<Message>>? Replay { get; init; }

    /// <summary>Binds a stage to sites that may come, change and go while it runs.</summary>
    public static PartitionLogic Bind<TSite>(
        IStage<TSite> stage,
        IReadOnlyDictionary<string, TSite> sites,
        StoredJson json
    ) => new((name, state, batch) => stage.Step(sites[name], state, batch), sites.ContainsKey, json);
}
