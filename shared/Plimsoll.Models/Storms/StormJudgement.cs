using Plimsoll.Common;
using Plimsoll.Reliability.Annual;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Models.Storms;

/// <summary>A structure judged on the storms of a climate, and on the episodes as they were observed.</summary>
internal sealed class StormJudgement
{
    // Without weather a year is cut into this many equal spells, which come at random as storms do.
    private const double FeaturelessSpells = 100;

    // An episode's share of the aimed half of the sample falls with the square of its rank plus this.
    private const double RankOffset = 3;

    private readonly Structure structure;
    private readonly StormSampling sampling;
    private readonly WayToFail[] modes;
    private readonly int ownLimitStates;
    private readonly List<StormFragility>[] fragilities;

    // For each mode, the row of the record behind each step that it was offered.
    private readonly int[][] rowsOfSteps;

    /// <param name="structure">The structure, with a model for each of its responses.</param>
    /// <param name="climate">The storms of the variables that it reads; null if it reads none.</param>
    /// <param name="step">The length of a step, in seconds.</param>
    /// <param name="sampling">How to draw the storms.</param>
    public StormJudgement(Structure structure, StormClimate? climate, long step, StormSampling sampling)
    {
        this.sampling = sampling;
        this.structure = structure;
        Climate = climate;
        ownLimitStates = structure.OwnLimitStates.Count();
        modes =
        [
            .. structure.OwnLimitStates.Select(limitState => WayToFail.Of(structure, limitState)),
            .. structure.Network?.Resistances.Select(resistance => WayToFail.Of(structure, resistance)) ?? [],
        ];
        fragilities = new List<StormFragility>[modes.Length];
        rowsOfSteps = new int[modes.Length][];
        if (climate is null)
        {
            double[] inOnlyClimate = [FeaturelessSpells];
            Rates = new StormRates(First: 0, [inOnlyClimate]);
            JudgeFeatureless(step);
            return;
        }

        var ranked = Array.ConvertAll(modes, mode => new RankedSteps(climate, mode));
        var sample = new StormSample(climate, Relevance(climate, ranked), sampling.Effort, RandomFor("storms"));
        Rates = sample.Rates;
        ObservedRates = new StormRates(
            sample.Storms.Count,
            Array.ConvertAll(climate.Episodes, episode => new[] { episode.Rate })
        );
        Storms =
        [
            .. sample.Storms,
            .. climate.Episodes.Select((_, episode) => new Storm(episode, Likeness.Observed, [])),
        ];
        foreach (var (index, mode) in modes.Index())
        {
            var random = RandomFor("steps");
            var (steps, rows) = ranked[index].StepsOf(Storms, random);
            rowsOfSteps[index] = rows;
            fragilities[index] = StormFragility.Of(mode, steps, Rates, ranked[index].HarshPoints, random);
        }
    }

    public StormClimate? Climate { get; }

    /// <summary>The storms that were drawn, and then the observed episodes; none without a climate.</summary>
    public Storm[] Storms { get; } = [];

    /// <summary>How often the storms that were drawn come.</summary>
    public StormRates Rates { get; }

    /// <summary>How often the observed episodes come; null without a climate.</summary>
    public StormRates? ObservedRates { get; }

    /// <summary>The failure of the structure in any way.</summary>
    public YearlyFailure Whole => field ??= PartOf(Enumerable.Range(0, ownLimitStates), withNetwork: true);

    /// <summary>The failure of some of the structure's own limit states, or of its network, or of either.</summary>
    public YearlyFailure PartOf(IEnumerable<int> limitStates, bool withNetwork)
    {
        var own = limitStates.SelectMany(index => fragilities[index]).ToList();
        IAnnualFailure[] Prepare(StormRates rates)
        {
            var series = new SeriesFailure(own, rates, RandomFor("capacities"));
            return withNetwork && structure.Network is not null ? [series, PrepareNetwork(rates)] : [series];
        }

        var networkVariables = modes[ownLimitStates..].SelectMany(mode => mode.SeaSlots).Distinct().Count();
        return new YearlyFailure(this, Prepare(Rates), ObservedRates is null ? [] : Prepare(ObservedRates))
        {
            RestsOnShapes =
                limitStates.Any(index => modes[index].SeaSlots.Count > 1) || (withNetwork && networkVariables > 1),
        };
    }

    /// <summary>How often storms fail the structure's own limit states, given its lasting variables.</summary>
    public FailingRates TabulateFailingRates() =>
        new(fragilities[..ownLimitStates].SelectMany(ofMode => ofMode), Rates, structure.LastingDimension);

    /// <summary>Whether a storm's likeliest failure, in some mode, is a formula leaving its domain.</summary>
    public bool IsUndefined(int storm) =>
        fragilities.Any(ofMode => ofMode.Exists(fragility => fragility.IsUndefined[storm]));

    /// <summary>For each of <see cref="Storms"/>, the row of the record behind its most dangerous step.</summary>
    public int[] WorstRows()
    {
        var rows = Array.ConvertAll(Storms, storm => Climate!.Episodes[storm.Episode].PeakRow(Climate.Severity));
        var highest = new double[Storms.Length];
        foreach (var (ofMode, rowOfStep) in fragilities.Zip(rowsOfSteps))
        {
            foreach (var fragility in ofMode)
            {
                foreach (var (storm, failure) in fragility.Failures(0, Storms.Length).Index())
                {
                    if (failure > highest[storm])
                    {
                        highest[storm] = failure;
                        rows[storm] = rowOfStep[fragility.WorstSteps[storm]];
                    }
                }
            }
        }

        return rows;
    }

    private RandomStream RandomFor(string purpose) => RandomStream.For(purpose, sampling.Seed);

    private double[] Relevance(StormClimate climate, RankedSteps[] ranked)
    {
        var relevance = new double[climate.Episodes.Length];
        Array.Fill(relevance, Math.Pow(relevance.Length, -2));
        foreach (var worstFirst in ranked.SelectMany(steps => steps.WorstEpisodesFirst))
        {
            foreach (var isInGroup in sampling.Groups)
            {
                foreach (var (rank, episode) in worstFirst.Where(e => isInGroup(climate.Episodes[e])).Index())
                {
                    relevance[episode] += Math.Pow(rank + RankOffset, -2);
                }
            }
        }

        return relevance;
    }

    private void JudgeFeatureless(long step)
    {
        var seas = new SeaSteps(1, []);
        var spell = new StormSteps([1], [Duration.Year / FeaturelessSpells / step], seas);
        foreach (var (index, mode) in modes.Index())
        {
            fragilities[index] = StormFragility.Of(mode, spell, Rates, new HarshPoints(mode, seas), RandomFor("steps"));
        }
    }

    private NetworkFailure PrepareNetwork(StormRates rates)
    {
        var random = RandomFor("network");
        var resistances = Enumerable.Range(ownLimitStates, modes.Length - ownLimitStates);
        return new NetworkFailure(
            structure.Network!,
            [.. resistances.Select(index => new ResistanceStorms(modes[index], fragilities[index], rates, random))],
            random
        );
    }
}
