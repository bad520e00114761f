namespace Plimsoll.Hosting;

/// <summary>
/// Estimates how long a replay has left, by its pace since its first results. Results come a batch at a time, which may
/// be minutes apart, so the pace of the last seconds says nothing.
/// </summary>
internal sealed class TimeLeft
{
    private const int LongestInSeconds = 90;
    private const int LongestInMinutes = 90;

    private Reading? first;
    private Reading newest;
    private TimeSpan now;

    /// <summary>Takes in how far the replay had got at a time since its start.</summary>
    public void Note(TimeSpan elapsed, double percent)
    {
        now = elapsed;
        if (percent > newest.Percent)
        {
            // A replay that resumes starts part of the way, and any replay first reads its files.
            newest = new Reading(elapsed, percent);
            first ??= newest;
        }
    }

    /// <summary>Such as ", about 3 min left"; empty until a pace is known, and at the end.</summary>
    public string Describe()
    {
        if (first is not { } start || newest == start || newest.Percent >= 100)
        {
            return "";
        }

        var perPercent = (newest.Elapsed - start.Elapsed) / (newest.Percent - start.Percent);
        var left = (perPercent * (100 - newest.Percent)) - (now - newest.Elapsed);
        return $", about {Round(left)} left";
    }

    private static string Round(TimeSpan left) =>
        left switch
        {
            { TotalSeconds: <= LongestInSeconds } => $"{Math.Max(1, left.TotalSeconds):0} s",
            { TotalMinutes: <= LongestInMinutes } => $"{left.TotalMinutes:0} min",
            _ => $"{left.TotalHours:0.0} h",
        };

    private readonly record struct Reading(TimeSpan Elapsed, double Percent);
}
