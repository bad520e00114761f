using System.Text.Json.Serialization;

namespace Plimsoll.Offshore.Fatigue;

/// <summary>
/// All the cycles of a signal, in classes of range. Its damage can so be found under any S-N curve, even one that is
/// chosen later.
/// </summary>
internal sealed record CycleCount
{
    // The classes are 2% wide.
    private const double ClassesPerLog = 50;

    // The indices of a class's two sums.
    private const int Cycles = 0;
    private const int CubedRanges = 1;

    [JsonPropertyName("rainflow")]
    public Rainflow Rainflow { get; init; } = new([]);

    /// <summary>For each class, the number of cycles and the sum of the cubes of their ranges.</summary>
    [JsonPropertyName("classes")]
    public Dictionary<int, double[]> Classes { get; init; } = [];

    /// <summary>Takes the signal's next value.</summary>
    public void Add(double value) => Rainflow.Add(value, AddCycle);

    /// <summary>Miner's sum. It is exact for a slope of 3, and within 0.03% for a slope of 5.</summary>
    /// <param name="curve">The S-N curve.</param>
    /// <param name="stress">The stress for a unit of the signal.</param>
    public double Damage(SnCurve curve, double stress)
    {
        var ofFullCycles = Classes.Values.Sum(sums =>
            sums[Cycles] * curve.DamageOfCycle(stress * CubicMeanRange(sums))
        );
        var ofHalfCycles = Rainflow.HalfCycles().Sum(range => curve.DamageOfCycle(stress * range)) / 2;
        return ofFullCycles + ofHalfCycles;
    }

    private static double CubicMeanRange(double[] sums) => Math.Cbrt(sums[CubedRanges] / sums[Cycles]);

    private void AddCycle(double range)
    {
        var rangeClass = (int)Math.Floor(ClassesPerLog * Math.Log(range));
        if (!Classes.TryGetValue(rangeClass, out var sums))
        {
            sums = [0, 0];
            Classes[rangeClass] = sums;
        }

        sums[Cycles] += 1;
        sums[CubedRanges] += range * range * range;
    }
}
