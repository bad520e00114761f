namespace Plimsoll.Reliability.Resilience;

/// <summary>
/// The ways in which a corroded pipe fails first, from the mildest to the worst. They exclude each other: a burst that
/// runs on is a rupture and no burst.
/// </summary>
internal enum PipeFailure
{
    Leak,
    Burst,
    Rupture,
}
