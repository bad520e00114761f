namespace Plimsoll.Statistics.Vines;

/// <summary>The shapes that a vine's trees may have.</summary>
internal enum VineShape
{
    /// <summary>A regular vine: any tree.</summary>
    R,

    /// <summary>A canonical vine: stars.</summary>
    C,

    /// <summary>A drawable vine: paths.</summary>
    D,
}
