using Plimsoll.Common;
using Plimsoll.Streaming.State;

namespace Plimsoll.Streaming;

/// <summary>
/// One service's logic, as a step from (state, batch) to (state, batch). It knows no queue, clock or database, and
/// keeps nothing between calls: every batch starts from the stored state, so a restart is no special case.
/// </summary>
/// <typeparam name="TSite">What a stage is told of the site that a batch belongs to.</typeparam>
internal interface IStage<in TSite>
{
    /// <returns>The messages for the next stage.</returns>
    IReadOnlyList<Message> Step(TSite site, IState state, IReadOnlyList<Message> batch);
}
