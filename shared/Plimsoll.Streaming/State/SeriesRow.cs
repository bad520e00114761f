namespace Plimsoll.Streaming.State;

/// <summary>One row of a <see cref="Series"/>.</summary>
/// <param name="Key">The row's time in Unix seconds, which identifies it.</param>
/// <param name="Values">A number for each column; NaN where unknown.</param>
/// <param name="Text">Any words that go with the row, such as its status.</param>
internal readonly record struct SeriesRow(long Key, double[] Values, string Text = "");
