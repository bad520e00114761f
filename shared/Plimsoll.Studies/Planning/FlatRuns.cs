using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Studies.Planning;

/// <summary>
/// Removes the gaps of a record that someone has filled with a constant. Live quality control can fail such a run only
/// once it has lasted, and spares a calm one. A study has the whole run before it, and a false calm is its worst error.
/// </summary>
internal static class FlatRuns
{
    // A calm may rest at one rounded value, so its run must be this many times as long.
    private const int CalmAllowance = 3;

    // A run is at least this many values, however far apart they are.
    private const int FewestValues = 8;

    /// <summary>Blanks the runs in place, and says what was removed.</summary>
    /// <param name="observations">A record in time order.</param>
    /// <param name="site">The site, for its thresholds.</param>
    /// <param name="variables">The variables to look at.</param>
    public static List<string> Remove(List<Observation> observations, Site site, IEnumerable<SeaVariable> variables)
    {
        var notes = new List<string>();
        var feeds = observations.GroupBy(observation => observation.Feed).ToList();
        foreach (var variable in variables)
        {
            if (site.Quality.Limits[(int)variable].Flat is not { } limits)
            {
                continue;
            }

            var runs = feeds.SelectMany(feed => Find(feed, (int)variable, limits)).ToList();
            if (runs.MaxBy(run => run.Count) is { } longest)
            {
                notes.Add(
                    $"{runs.Sum(run => run.Count)} values of {site.NameOf(variable)} stand unchanged for too long, "
                        + $"and count as missing. The longest run is {longest.Count} "
                        + $"of {longest[0].Values[(int)variable]} from {IsoTime.Format(longest[0].Time)}."
                );
            }

            foreach (var observation in runs.SelectMany(run => run))
            {
                observation.Values[(int)variable] = double.NaN;
            }
        }

        return notes;
    }

    private static IEnumerable<List<Observation>> Find(
        IEnumerable<Observation> observations,
        int slot,
        FlatLineLimits limits
    )
    {
        var run = new List<Observation>();
        foreach (var observation in observations.Where(observation => !double.IsNaN(observation.Values[slot])))
        {
            var goesOn =
                run is [.., var last]
                && last.Values[slot] == observation.Values[slot]
                && observation.Time - last.Time <= limits.Fail;
            if (!goesOn)
            {
                if (IsFilled(run, slot, limits))
                {
                    yield return [.. run];
                }

                run.Clear();
            }

            run.Add(observation);
        }

        if (IsFilled(run, slot, limits))
        {
            yield return run;
        }
    }

    private static bool IsFilled(List<Observation> run, int slot, FlatLineLimits limits)
    {
        if (run.Count < FewestValues)
        {
            return false;
        }

        var isCalm = Math.Abs(run[0].Values[slot]) < limits.From;
        return run[^1].Time - run[0].Time >= limits.Fail * (isCalm ? CalmAllowance : 1);
    }
}
