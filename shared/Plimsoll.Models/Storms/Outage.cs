namespace Plimsoll.Models.Storms;

/// <summary>A gap in the record of one variable.</summary>
/// <param name="LastRow">The row of the last observation before it.</param>
/// <param name="NextRow">The row of the first observation after it.</param>
/// <param name="IsLong">Whether a storm could pass its height in it unseen.</param>
internal sealed record Outage(int LastRow, int NextRow, bool IsLong);
