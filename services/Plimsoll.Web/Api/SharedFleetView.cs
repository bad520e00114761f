using System.Diagnostics;

namespace Plimsoll.Web.Api;

/// <summary>
/// Every open page asks for the fleet each second. A large fleet's ranking is shared between them for a moment, so that
/// pages cannot starve the stream.
/// </summary>
internal sealed class SharedFleetView(Func<int> countSites, Func<FleetView> rank)
{
    private const int MillisecondsPerSite = 4;
    private const int MostMilliseconds = 4000;

    private readonly Lock gate = new();
    private FleetView? view;
    private long rankedAt;

    public FleetView Get()
    {
        lock (gate)
        {
            var lifetime = TimeSpan.FromMilliseconds(Math.Min(countSites() * MillisecondsPerSite, MostMilliseconds));
            if (view is null || Stopwatch.GetElapsedTime(rankedAt) > lifetime)
            {
                var start = Stopwatch.GetTimestamp();
                view = rank();
                rankedAt = start;
            }

            return view;
        }
    }
}
