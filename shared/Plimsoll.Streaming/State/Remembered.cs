namespace Plimsoll.Streaming.State;

/// <summary>A value of a stage's state that is read when first needed, and written once however often a batch changes it.</summary>
internal sealed class Remembered<T>(IState state, string collection, T initial)
    where T : class
{
    private T? current;
    private bool changed;

    public T Value
    {
        get => current ??= state.Load<T>(collection) ?? initial;
        set => (current, changed) = (value, true);
    }

    /// <summary>Call it before the step ends.</summary>
    public void Save()
    {
        if (changed)
        {
            state.Save(collection, current);
        }
    }
}
