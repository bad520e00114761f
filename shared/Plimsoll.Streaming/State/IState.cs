namespace Plimsoll.Streaming.State;

/// <summary>What one stage remembers of one site.</summary>
internal interface IStateReader
{
    /// <summary>
    /// The value under a key, or null. Within a step it is decoded once. To change it in place, take it by
    /// <see cref="IState.Edit"/>.
    /// </summary>
    T? Get<T>(StateKey<T> key)
        where T : class;

    /// <summary>
    /// The stored entries with numbers from <paramref name="first"/> to <paramref name="last"/>, both included, in
    /// order. Stages read through <see cref="Logs"/> and <see cref="Series"/>, which are built on this.
    /// </summary>
    IEnumerable<(long Key, byte[] Value)> Range(string collection, long first, long last);
}

/// <summary>
/// A state that a step may change. The step reads its own changes and never saves: the runner stores them with the
/// step's outputs, or not at all.
/// </summary>
internal interface IState : IStateReader
{
    /// <summary>Replaces a value. It is encoded once, as it stands at the end of the step.</summary>
    void Set<T>(StateKey<T> key, T value)
        where T : class;

    /// <summary>
    /// The value under a key, or a new one, to be changed in place. It is stored as it stands at the end of the step.
    /// </summary>
    T Edit<T>(StateKey<T> key, Func<T> create)
        where T : class;

    /// <summary>Adds an entry as it stands now, or replaces the one with its number.</summary>
    void Put<T>(LogKey<T> log, long number, T value)
        where T : class;

    /// <summary>Adds a row, or replaces the one with its time.</summary>
    void Put(SeriesKey series, SeriesRow row);

    /// <summary>Removes the entries with numbers below <paramref name="before"/>.</summary>
    void Trim<T>(LogKey<T> log, long before)
        where T : class;

    /// <summary>Removes the whole days before a time.</summary>
    void Trim(SeriesKey series, long before);
}
