namespace Plimsoll.Feeds.Tables;

/// <summary>How one column was understood.</summary>
/// <param name="Column">The column's heading.</param>
/// <param name="ReadAs">A variable's name or one of the constants here; null if it is not used.</param>
/// <param name="Unit">The unit that the column was read in.</param>
internal sealed record ColumnUse(string Column, string? ReadAs, string? Unit)
{
    public const string AsTime = "time";
    public const string AsStation = "station";
    public const string AsFlag = "quality flag";

    /// <summary>Whether nothing states the unit.</summary>
    public bool UnitAssumed { get; init; }
}
