using System.Text.Json.Serialization;

namespace Plimsoll.Offshore.Fatigue;

/// <summary>All the cycles of a signal, in classes of range 2% wide, so that its damage can be found under any curve, one chosen later too.</summary>
internal sealed record CycleCount
{
    [JsonPropertyName("rainflow")]
    public Rainflow Rainflow { get; init; } = new([]);

    /// <summary>For each class, the number of cycles and the sum of the cubes of their ranges.</summary>
    [JsonPropertyName("classes")]
    public Dictionary<int, double[]> Classes { get; init; } = [];

    public void Add(double value) => Rainflow.Add(value, range =>
        {
            var key = (int)Math.Floor(50 * Math.Log(range));
            var sums = Classes.GetValueOrDefault(key) ?? (Classes[key] = [0, 0]);
            (sums[0], sums[1]) = (sums[0] + 1, sums[1] + (range * range * range));
        });

    /// <summary>Miner's sum. It is exact for a slope of 3, and within 0.03% for one of 5.</summary>
    /// <param name="curve">The curve.</param>
    /// <param name="stress">The stress for a unit of the signal.</param>
    public double Damage(SnCurve curve, double stress) =>
        Classes.Values.Sum(sums => sums[0] * curve.Damage(stress * Math.Cbrt(sums[1] / sums[0])))
        + (Rainflow.HalfCycles().Sum(range => curve.Damage(stress * range)) / 2);
}
