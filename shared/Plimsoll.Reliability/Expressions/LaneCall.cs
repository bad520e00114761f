using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Expressions;

/// <summary>A call of a function or a metamodel in eight sea states at once.</summary>
internal abstract class LaneCall
{
    /// <summary>The result, given the value of every earlier node of the formula.</summary>
    public abstract Lanes Apply(Lanes[] values);
}
