namespace Plimsoll.Feeds.Tables;

/// <summary>How one column was understood.</summary>
/// <param name="Column">The column's heading.</param>
/// <param name="ReadAs">
/// A variable's name, <see cref="AsTime"/> or <see cref="AsStation"/>; null if it is not used.
/// </param>
/// <param name="Unit">The unit that the column was read in.</param>
internal sealed record ColumnUse(string Column, string? ReadAs, string? Unit)
{
    public const string AsTime = "time";
    public const string AsStation = "station";
}
