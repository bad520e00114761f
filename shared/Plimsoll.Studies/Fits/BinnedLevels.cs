namespace Plimsoll.Studies.Fits;

/// <summary>The return levels of one variable by sector or by season.</summary>
/// <param name="Overall">Its levels for all directions and months, which are a fit of their own.</param>
/// <param name="Threshold">Storms are counted above it.</param>
/// <param name="Bins">The sectors clockwise from north, or the seasons.</param>
internal sealed record BinnedLevels(ReturnLevels Overall, double Threshold, BinLevels[] Bins);

/// <summary>One sector or season. Its properties are in the JSON of the fit command.</summary>
/// <param name="Name">A sector's centre, or a season's months.</param>
/// <param name="Storms">The storms that passed the threshold in it.</param>
/// <param name="Rate">Those storms a year.</param>
/// <param name="Levels">Its level for each return period.</param>
/// <param name="EqualSplit">
/// For a sector, the level of a period as many times longer as there are sectors. A structure that stands these in
/// every sector has the return period as a whole (Forristall 2004). Null for a season.
/// </param>
internal sealed record BinLevels(string Name, int Storms, double Rate, BinLevel[] Levels, BinLevel[]? EqualSplit);

/// <summary>A bin's return level with its 95% interval, or just an upper bound.</summary>
/// <param name="Years">The return period.</param>
/// <param name="Level">Null if there is only a bound.</param>
/// <param name="Low">Null if there is only a bound, or if the interval reaches below the threshold.</param>
/// <param name="High">The interval's upper end, or the bound.</param>
/// <param name="Status">ok, few_storms or below_threshold.</param>
internal sealed record BinLevel(double Years, double? Level, double? Low, double High, string Status)
{
    public const string Ok = "ok";
    public const string FewStorms = "few_storms";
    public const string BelowThreshold = "below_threshold";
}
