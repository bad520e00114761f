using Plimsoll.Common;
using Plimsoll.Streaming.State;

namespace Plimsoll.Streaming;

/// <summary>A stage bound to the sites that it serves, so that the runner need know a site by its name only.</summary>
/// <param name="Step">Steps the site of that name.</param>
/// <param name="Json">Reads and writes the stage's messages.</param>
internal sealed record PartitionLogic(
    Func<string, IState, IReadOnlyList<Message>, IReadOnlyList<Message>> Step,
    StoredJson Json
)
{
    public static PartitionLogic Bind<TSite>(
        IStage<TSite> stage,
        IReadOnlyDictionary<string, TSite> sites,
        StoredJson json
    )
    {
        return new PartitionLogic(Step, json);

        IReadOnlyList<Message> Step(string name, IState state, IReadOnlyList<Message> batch)
        {
            if (!sites.TryGetValue(name, out var site))
            {
                throw new InvalidOperationException("This process was not given the site's file.");
            }

            return stage.Step(site, state, batch);
        }
    }
}
