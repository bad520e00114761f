using System.Diagnostics;

namespace Plimsoll.Streaming.Repair;

/// <summary>
/// A wait that began when this was made. It counts as long only by both the clock and the machine's own timer, so a
/// clock that jumps ahead cannot make a busy stage look dead.
/// </summary>
internal sealed class Wait(TimeProvider clock)
{
    private readonly long beganByClock = clock.GetTimestamp();
    private readonly long beganByMachine = Stopwatch.GetTimestamp();

    public bool IsLongerThan(TimeSpan limit) =>
        clock.GetElapsedTime(beganByClock) > limit && Stopwatch.GetElapsedTime(beganByMachine) > limit;
}
