using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;
using Plimsoll.Models.Storms;
using Plimsoll.Reliability.Annual;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Models.Life;

/// <summary>
/// The measured seas that an asset met from when it was new until it was last known to be undamaged. Nothing that was
/// filled in or held over is among them.
/// </summary>
internal sealed class SurvivedSeas
{
    // Milder seas add little to the proof, and leaving them out errs high.
    private const int MostSeas = 12;
    private const int FewestSeasOfALimitState = 2;

    // A lone spike of a sensor must prove nothing, so a value counts as at most this many times its higher neighbour.
    private const double MostRise = 1.25;
    private const long FarthestNeighbour = 6 * Duration.Hour;

    private readonly AgedYears years;
    private readonly SeaRecord record;

    public SurvivedSeas(AgedYears years)
    {
        this.years = years;
        var variables = Array.ConvertAll(years.Structure.Environment, slot => (SeaVariable)slot);
        var measured = years.Climate?.History.Complete(variables) ?? new SeaRecord(variables, [], []);
        var ageing = years.Ageing;
        int[] rows =
        [
            .. Enumerable
                .Range(0, measured.Times.Length)
                .Where(row =>
                    measured.Times[row] >= ageing.InService
                    && measured.Times[row] + years.Step <= ageing.Credit!.UndamagedOn
                ),
        ];
        record = new SeaRecord(
            variables,
            Array.ConvertAll(rows, row => measured.Times[row]),
            [
                .. measured
                    .Variables.Take(measured.Columns.Length)
                    .Select(variable => Array.ConvertAll(rows, row => Corroborated(measured, variable, row))),
            ]
        );
    }

    /// <summary>The slots of the variables that grow with a storm.</summary>
    public int[] StrengthSlots =>
        [.. record.Variables.Where(StormStrength.IsMeasuredBy).Select(variable => (int)variable)];

    /// <summary>The seas that came nearest to failing each limit state.</summary>
    public List<SurvivedSea> Worst()
    {
        if (record.Times.Length == 0)
        {
            return [];
        }

        var seas = new SeaSteps(record.Times.Length, record.ColumnsBySlot());
        var structure = years.Ageing.InStep(years.Structure, record.Times[^1]);
        var ofEach = Math.Max(FewestSeasOfALimitState, MostSeas / structure.LimitStates.Count);
        var rows = new SortedSet<int>();
        foreach (var limitState in structure.LimitStates)
        {
            var margins = new HarshPoints(WayToFail.Of(structure, limitState), seas).Margins(seas);
            rows.UnionWith(Ranks.Sort(margins).Order.Take(ofEach));
        }

        return [.. rows.Select(SeaIn)];
    }

    /// <summary>The share of a span of ages that these seas cover.</summary>
    public double CoverageOf(double fromAge, double toAge)
    {
        var rows = Enumerable.Range(0, record.Times.Length);
        var within = rows.Where(row =>
            years.Ageing.AgeAt(record.Times[row]) is var age && age >= fromAge && age < toAge
        );
        var interval = Math.Min(record.UsualInterval(), FarthestNeighbour);
        return Math.Min(1, within.Count() * (double)interval / Duration.Year / (toAge - fromAge));
    }

    private static double Corroborated(SeaRecord record, SeaVariable variable, int row)
    {
        var values = record[variable];
        double Neighbour(int other)
        {
            var exists = other >= 0 && other < values.Length;
            var isNear = exists && Math.Abs(record.Times[other] - record.Times[row]) <= FarthestNeighbour;
            return isNear ? values[other] : 0;
        }

        var limit = MostRise * Math.Max(Neighbour(row - 1), Neighbour(row + 1));
        var isStrength = StormStrength.IsMeasuredBy(variable);
        return isStrength && values[row] > 0 ? Math.Min(values[row], Math.Max(0, limit)) : values[row];
    }

    private SurvivedSea SeaIn(int row)
    {
        var time = record.Times[row];
        var seconds = row + 1 < record.Times.Length ? Math.Min(years.Step, record.Times[row + 1] - time) : years.Step;
        var aged = years.Ageing.AtAge(years.Structure, years.Ageing.AgeAt(time));
        return new SurvivedSea(aged, new ExposedSea(record.Sea(row), (double)seconds / years.Step));
    }
}
