using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Streaming.State;

namespace Plimsoll.Streaming;

/// <summary>
/// One service's logic, as a step from (state, batch) to (state, batch). It knows no queue, clock or database, and keeps
/// nothing between calls: every batch starts from the stored state, so a restart is no special case.
/// </summary>
internal interface IStage
{
    /// <returns>The messages for the next stage.</returns>
    IReadOnlyList<Message> Step(Site site, IState state, IReadOnlyList<Message> batch);
}
