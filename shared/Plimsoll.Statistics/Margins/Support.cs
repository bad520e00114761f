namespace Plimsoll.Statistics.Margins;

/// <summary>The values that a variable can take, which decide how its margin goes on beyond the data.</summary>
internal enum Support
{
    /// <summary>From zero up, as a height or a speed.</summary>
    NonNegative,

    /// <summary>Any value, as a temperature.</summary>
    Unbounded,

    /// <summary>No further than the data, as a direction.</summary>
    Bounded,
}
