namespace Plimsoll.Streaming.State;

/// <summary>
/// Names a time series of a stage's state. It is stored a day to an entry, so decades are read in milliseconds, and a
/// new row rewrites only its own day.
/// </summary>
/// <param name="Collection">Its stored name, which is part of the format.</param>
/// <param name="Columns">The columns that are written, or that are to be read.</param>
internal sealed record SeriesKey(string Collection, string[] Columns);
