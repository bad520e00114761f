using Plimsoll.Domain.Sea;
using Plimsoll.Models.Storms;

namespace Plimsoll.Studies.Assessments;

/// <summary>
/// Places storms in the year and on the compass, each by the step that is most dangerous to the asset.
/// </summary>
internal sealed class StormPlaces
{
    // A direction that the asset does not read must be known in this share of the record to be of use.
    private const double LeastKnownShare = 0.7;

    private static readonly string[] SectorNames = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

    private readonly StormClimate? climate;
    private readonly double[] directions = [];
    private readonly Dictionary<StormJudgement, int[]> worstRows = [];

    /// <param name="climate">The storms; null for an asset that reads no weather.</param>
    public StormPlaces(StormClimate? climate)
    {
        this.climate = climate;
        if (climate is null)
        {
            return;
        }

        var read = climate.Steps.Variables.Where(SeaVariables.IsDirection).ToList();
        if (read.Count > 0)
        {
            Direction = read[0];
            directions = climate.Steps[read[0]];
            return;
        }

        foreach (var variable in climate.History.Variables.Where(SeaVariables.IsDirection).Order())
        {
            var held = HeldValues.Of(climate.History.Times, variable, climate.History[variable], heights: null);
            var inSteps = Array.ConvertAll(climate.Steps.Times, time =>
                held[Array.BinarySearch(climate.History.Times, time)]
            );
            if (inSteps.Count(double.IsFinite) >= LeastKnownShare * inSteps.Length)
            {
                Direction = variable;
                directions = inSteps;
                return;
            }
        }
    }

    /// <summary>
    /// The direction that tells the sectors apart: one that the asset reads, or else any; null if none.
    /// </summary>
    public SeaVariable? Direction { get; }

    /// <summary>
    /// The sectors, each named by its centre. A last one holds the storms whose direction is unknown.
    /// </summary>
    public string[] Sectors
    {
        get
        {
            if (Direction is null)
            {
                return [];
            }

            return Array.Exists(directions, double.IsNaN) ? [.. SectorNames, "unknown"] : SectorNames;
        }
    }

    /// <summary>The groups of episodes whose risk is to be resolved: the months, the sectors and any period.</summary>
    public Func<Episode, bool>[] Groups(DateSpan? period)
    {
        // A period that was asked for is listed three times, so that more of the storms are drawn for it.
        var spans = period is null ? DateSpan.Months : [.. DateSpan.Months, period, period, period];
        return [.. spans.Select(PeaksIn), .. Sectors.Select((_, sector) => PeaksFrom(sector))];
    }

    /// <summary>For each storm of a judgement, the share of its arrivals that fall within a span.</summary>
    public Func<int, double> ShareIn(DateSpan span, StormJudgement judgement)
    {
        if (climate is null)
        {
            return _ => span.ShareOfYear;
        }

        var rows = WorstRowsOf(judgement);
        return storm =>
        {
            var likeness = judgement.Storms[storm].Likeness;
            var time = climate.Steps.Times[rows[storm]];
            if (likeness == Likeness.Observed)
            {
                return span.Holds(time) ? 1 : 0;
            }

            return likeness == Likeness.Unseen ? span.ShareOfYear : span.ChanceOfHolding(time);
        };
    }

    /// <summary>For each storm of a judgement, 1 if it comes from a sector and 0 if not.</summary>
    public Func<int, double> ShareFrom(int sector, StormJudgement judgement)
    {
        var rows = WorstRowsOf(judgement);
        return storm =>
        {
            var direction = StormScaling.Turned(Direction!.Value, directions[rows[storm]], judgement.Storms[storm]);
            return SectorOf(direction) == sector ? 1 : 0;
        };
    }

    // A sector includes its lower edge.
    private static int SectorOf(double direction) =>
        double.IsNaN(direction)
            ? SectorNames.Length
            : (int)((direction / 360 * SectorNames.Length) + 0.5) % SectorNames.Length;

    private static Func<Episode, bool> PeaksIn(DateSpan span) => episode => span.Holds(episode.Time);

    private Func<Episode, bool> PeaksFrom(int sector) =>
        episode => SectorOf(directions[Array.BinarySearch(climate!.Steps.Times, episode.Time)]) == sector;

    private int[] WorstRowsOf(StormJudgement judgement)
    {
        if (!worstRows.TryGetValue(judgement, out var rows))
        {
            rows = judgement.WorstRows();
            worstRows[judgement] = rows;
        }

        return rows;
    }
}
