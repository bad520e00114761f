using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Annual;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Models.Storms;

/// <summary>
/// The steps of every episode in the order in which they matter to one mode, by the mode's own margin.
/// </summary>
internal sealed class RankedSteps
{
    // Periods grow with the waves, which can bring other steps to a resonance. So they are also ranked at this size.
    private const double Enlargement = 1.4;

    // Of steps with equal margins, as outside a weak sector, the severer weather comes first.
    private const double TieBreak = 1e-10;

    // From the worst step down, one step is taken from each of these groups, and one from all the rest.
    private static readonly int[] Groups = [1, 1, 1, 1, 1, 1, 2, 2, 3, 4, 5, 7, 9, 12, 16, 22, 30];

    private readonly StormClimate climate;
    private readonly StormScaling scaling;
    private readonly WayToFail mode;

    // The rows of each episode, in the episode's own place.
    private readonly int[] worstFirst;

    public RankedSteps(StormClimate climate, WayToFail mode)
    {
        this.climate = climate;
        this.mode = mode;
        scaling = new StormScaling(climate);
        var observed = scaling.Observed();
        HarshPoints = new HarshPoints(mode, observed);
        var readsPeriod = climate.PeriodPowers.Keys.Any(period => mode.SeaSlots.Contains((int)period));
        SeaSteps[] views = readsPeriod ? [observed, scaling.Enlarged(Enlargement)] : [observed];
        var rankings = Array.ConvertAll(views, view => Rank(HarshPoints.Margins(view)));
        worstFirst = Merge(rankings);
        WorstEpisodesFirst = Array.ConvertAll(rankings, ranking =>
            Enumerable
                .Range(0, climate.Episodes.Length)
                .OrderBy(e => ranking.Margins[climate.Episodes[e].Rows.Start])
                .ToArray()
        );
    }

    public HarshPoints HarshPoints { get; }

    /// <summary>The episodes in the order in which they matter, at each size at which they were ranked.</summary>
    public int[][] WorstEpisodesFirst { get; }

    /// <summary>Some steps of each storm, which stand for all of it.</summary>
    /// <returns>The steps, and the row of the record that each repeats.</returns>
    public (StormSteps Steps, int[] Rows) StepsOf(IReadOnlyList<Storm> storms, RandomStream random)
    {
        var chosen = new List<(int Step, double Repeats)>(storms.Count * (Groups.Length + 1));
        var stormOfStep = new List<Storm>(chosen.Capacity);
        var ends = new int[storms.Count];
        foreach (var (index, storm) in storms.Index())
        {
            StormSteps.Thin(
                worstFirst.AsSpan(climate.Episodes[storm.Episode].Rows),
                Groups,
                climate.Repeats,
                random,
                chosen
            );
            stormOfStep.AddRange(Enumerable.Repeat(storm, chosen.Count - stormOfStep.Count));
            ends[index] = chosen.Count;
        }

        int[] rows = [.. chosen.Select(each => each.Step)];
        var seas = scaling.Of(mode.SeaSlots.Select(slot => (SeaVariable)slot), [.. stormOfStep], rows);
        return (new StormSteps(ends, [.. chosen.Select(each => each.Repeats)], seas), rows);
    }

    private Ranking Rank(double[] margins)
    {
        var rows = new int[margins.Length];
        for (var row = 0; row < rows.Length; row++)
        {
            rows[row] = row;
            margins[row] -= TieBreak * Math.Abs(margins[row]) * climate.Severity[row];
        }

        foreach (var episode in climate.Episodes)
        {
            margins.AsSpan(episode.Rows).Sort(rows.AsSpan(episode.Rows));
        }

        return new Ranking(rows, margins);
    }

    // Takes from each ranking in turn. The peaks follow the worst steps, since they are rescaled apart from each other.
    private int[] Merge(Ranking[] rankings)
    {
        var merged = new List<int>(rankings[0].Rows.Length);
        var isTaken = new bool[rankings[0].Rows.Length];
        void Take(int row)
        {
            if (!isTaken[row])
            {
                isTaken[row] = true;
                merged.Add(row);
            }
        }

        foreach (var (index, episode) in climate.Episodes.Index())
        {
            for (var place = episode.Rows.Start.Value; place < episode.Rows.End.Value; place++)
            {
                foreach (var ranking in rankings)
                {
                    Take(ranking.Rows[place]);
                }

                if (place == episode.Rows.Start.Value)
                {
                    foreach (var driver in climate.Drivers)
                    {
                        Take(driver.PeakRows[index]);
                    }
                }
            }
        }

        return [.. merged];
    }

    /// <summary>The rows of each episode from the worst down, and their margins.</summary>
    private sealed record Ranking(int[] Rows, double[] Margins);
}
