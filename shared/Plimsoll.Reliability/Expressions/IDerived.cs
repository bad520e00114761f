namespace Plimsoll.Reliability.Expressions;

/// <summary>A variable that is computed from others before the formulas are.</summary>
internal interface IDerived
{
    /// <summary>Sets the variable for the first <paramref name="count"/> points of a batch.</summary>
    void Compute(Batch batch, int count);

    /// <summary>Sets the variable's bounds, given the bounds of the others by slot.</summary>
    void Enclose(Span<Interval> variables);
}
