using System.Text.Json.Serialization;

namespace Plimsoll.Domain.Sea;

/// <summary>What a station reported at one time.</summary>
/// <param name="Time">Unix seconds.</param>
/// <param name="Values">One for each <see cref="SeaVariable"/>, in its unit; NaN where missing.</param>
/// <param name="Checked">Whether it comes from the provider's quality-checked archive.</param>
internal sealed record Observation(
    [property: JsonPropertyName("time")] long Time,
    double[] Values,
    [property: JsonPropertyName("checked")] bool Checked
)
{
    [JsonPropertyName("values")]
    public double[] Values { get; init; } = SeaVariables.Padded(Values);

    /// <summary>The key of its feed; null for a site's first.</summary>
    [JsonPropertyName("feed")]
    public string? Feed { get; init; }

    /// <summary>A bit for each variable that the provider itself marks as wrong.</summary>
    [JsonPropertyName("condemned")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Condemned { get; init; }

    public static int MaskOf(params SeaVariable[] variables) => variables.Sum(variable => 1 << (int)variable);

    /// <summary>
    /// This report and a later one of the same time, as one. A checked report replaces an unchecked one whole, since the check
    /// may have removed a value. Between equals, each value of the later one wins.
    /// </summary>
    public Observation RevisedBy(Observation later) =>
        Checked != later.Checked
            ? (Checked ? this : later)
            : later with
            {
                Values = [.. Values.Zip(later.Values, (before, after) => double.IsNaN(after) ? before : after)],
                Condemned =
                    later.Condemned
                    | (
                        Condemned
                        & MaskOf(Array.FindAll(SeaVariables.All, variable => double.IsNaN(later.Values[(int)variable])))
                    ),
            };

    /// <summary>The observations in time order, with those of one feed and time made one in the order given.</summary>
    public static List<Observation> InOrder(IEnumerable<Observation> observations)
    {
        var ordered = new List<Observation>();
        foreach (
            var observation in observations
                .OrderBy(observation => observation.Time)
                .ThenBy(observation => observation.Feed, StringComparer.Ordinal)
        )
        {
            if (ordered.Count > 0 && ordered[^1].Time == observation.Time && ordered[^1].Feed == observation.Feed)
            {
                ordered[^1] = ordered[^1].RevisedBy(observation);
            }
            else
            {
                ordered.Add(observation);
            }
        }

        return ordered;
    }
}
