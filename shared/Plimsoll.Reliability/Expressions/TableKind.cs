namespace Plimsoll.Reliability.Expressions;

/// <summary>How a formula reads a table.</summary>
internal enum TableKind
{
    /// <summary>Straight lines through points. The first and the last go on beyond the ends.</summary>
    Linear,

    /// <summary>Straight lines through points around the compass. The last point joins the first.</summary>
    Compass,

    /// <summary>One value below the first edge, and one from each edge up to the next.</summary>
    Steps,

    /// <summary>One value for each of some equal sectors. The first is centred on north.</summary>
    Sectors,
}
