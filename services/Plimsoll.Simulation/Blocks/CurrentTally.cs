using System.Text.Json.Serialization;
using Plimsoll.Domain.Assets;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation.Blocks;

/// <summary>
/// The currents that a riser has met. Steps are counted by their current, so that a changed model of the riser applies
/// to the past too.
/// </summary>
internal sealed class CurrentTally
{
    // Classes of current are each 1% wide. The slowest, in m/s, also takes slack water, which has no logarithm.
    private const double ClassesPerLogUnit = 100;
    private const double SlowestCurrent = 1e-3;

    /// <summary>The model of the riser that <see cref="SumOfRates"/> was computed with.</summary>
    [JsonPropertyName("model")]
    public string Fingerprint { get; set; } = "";

    /// <summary>The start of the first step that had a current.</summary>
    [JsonPropertyName("first")]
    public long? FirstStep { get; set; }

    [JsonPropertyName("steps")]
    public Dictionary<int, long> StepsByClass { get; init; } = [];

    /// <summary>The sum over the counted steps of the damage per second.</summary>
    [JsonPropertyName("sum")]
    public double SumOfRates { get; set; }

    /// <summary>The start of the newest step, which may come again.</summary>
    [JsonPropertyName("last")]
    public long NewestStep { get; set; }

    /// <summary>The current in the newest step; NaN if it had none.</summary>
    [JsonPropertyName("last_current")]
    public double NewestCurrent { get; set; } = double.NaN;

    public static StateKey<CurrentTally> KeyFor(Asset asset) => new($"riser/{asset.Name}");

    /// <summary>Adds a step, in place of any earlier version of it. A current of NaN is not counted.</summary>
    public void Add(long start, double current, RiserSettings riser)
    {
        Revise(start, start == NewestStep ? NewestCurrent : double.NaN, current, riser);
        NewestStep = start;
        NewestCurrent = current;
    }

    /// <summary>Counts a step with another current than the one that it was counted with. Either may be NaN.</summary>
    public void Revise(long start, double counted, double current, RiserSettings riser)
    {
        if (Fingerprint != riser.Fingerprint)
        {
            Fingerprint = riser.Fingerprint;
            SumOfRates = OccupiedClasses().Sum(entry => entry.Value * riser.Fatigue.DamageRate(CurrentOf(entry.Key)));
        }

        if (!double.IsNaN(counted))
        {
            Count(counted, sign: -1, riser);
        }

        if (!double.IsNaN(current))
        {
            Count(current, sign: 1, riser);
            FirstStep = Math.Min(start, FirstStep ?? start);
        }
    }

    public long CountSteps() => StepsByClass.Values.Sum();

    /// <summary>The middle of the fastest class that has a step, of which there must be one.</summary>
    public double FastestCurrent() => CurrentOf(OccupiedClasses().Max(entry => entry.Key));

    private static int ClassOf(double current) =>
        (int)Math.Round(ClassesPerLogUnit * Math.Log(Math.Max(SlowestCurrent, current)));

    private static double CurrentOf(int currentClass) => Math.Exp(currentClass / ClassesPerLogUnit);

    private IEnumerable<KeyValuePair<int, long>> OccupiedClasses() => StepsByClass.Where(entry => entry.Value > 0);

    private void Count(double current, int sign, RiserSettings riser)
    {
        var currentClass = ClassOf(current);
        StepsByClass[currentClass] = StepsByClass.GetValueOrDefault(currentClass) + sign;

        // Rounding could leave the sum just below 0 when a step is taken away.
        SumOfRates = Math.Max(0, SumOfRates + (sign * riser.Fatigue.DamageRate(current)));
    }
}
