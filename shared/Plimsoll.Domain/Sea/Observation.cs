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

    /// <summary>The key of the observation's feed; null for a site's first feed.</summary>
    [JsonPropertyName("feed")]
    public string? Feed { get; init; }

    /// <summary>The wave spectrum, or those of its parts that have arrived; null if none has.</summary>
    [JsonPropertyName("spectrum")]
    public MeasuredSpectrum? Spectrum { get; init; }

    /// <summary>A bit for each variable that the provider itself marks as wrong.</summary>
    [JsonPropertyName("condemned")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int FlaggedByProvider { get; init; }

    /// <summary>A bit for each variable that an operator has retracted or replaced.</summary>
    [JsonPropertyName("corrected")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Corrected { get; init; }

    /// <summary>
    /// For each variable whose sensor has collapsed, the level that it must pass to be believed again, and NaN for the
    /// others; null if none has. Ingest works it out from the observations before.
    /// </summary>
    [JsonIgnore]
    public double[]? CollapsedBelow { get; init; }

    /// <summary>The bits of some variables in <see cref="FlaggedByProvider"/>.</summary>
    public static int MaskOf(params SeaVariable[] variables) => variables.Sum(variable => 1 << (int)variable);

    /// <summary>Sorts observations by time, and merges those of one feed and time in the order given.</summary>
    public static List<Observation> SortAndMerge(IEnumerable<Observation> observations)
    {
        var sorted = observations
            .OrderBy(observation => observation.Time)
            .ThenBy(observation => observation.Feed, StringComparer.Ordinal);

        var merged = new List<Observation>();
        foreach (var observation in sorted)
        {
            var revisesLast =
                merged.Count > 0 && merged[^1].Time == observation.Time && merged[^1].Feed == observation.Feed;
            if (revisesLast)
            {
                merged[^1] = merged[^1].RevisedBy(observation);
            }
            else
            {
                merged.Add(observation);
            }
        }

        return merged;
    }

    /// <summary>
    /// Merges this report with a later one of the same time. A checked report replaces an unchecked one whole, since
    /// the check may have removed a value. Between equals, each value that the later report has wins. A spectrum comes
    /// in files of its own, so each of its parts stays until a later report has that part.
    /// </summary>
    public Observation RevisedBy(Observation later)
    {
        var revised = WithValuesOf(later);
        var spectrum = later.Spectrum is null ? Spectrum : Spectrum?.RevisedBy(later.Spectrum) ?? later.Spectrum;
        if (spectrum is null)
        {
            return revised;
        }

        // The waves' direction follows the spectrum, unless it was reported or corrected in its own right.
        const int Slot = (int)SeaVariable.WaveDir;
        var direction = revised.Values[Slot];
        var wasDerived = double.IsNaN(later.Values[Slot]) && direction == Spectrum?.PeakDirection;
        var wasCorrected = (revised.Corrected & MaskOf(SeaVariable.WaveDir)) != 0;
        double[] values = [.. revised.Values];
        values[Slot] = (wasDerived || double.IsNaN(direction)) && !wasCorrected ? spectrum.PeakDirection : direction;
        return revised with { Values = values, Spectrum = spectrum };
    }

    private Observation WithValuesOf(Observation later)
    {
        if (Checked != later.Checked)
        {
            return Checked ? this : later;
        }

        var missingLater = Array.FindAll(SeaVariables.All, variable => double.IsNaN(later.Values[(int)variable]));
        var stillCondemned = FlaggedByProvider & MaskOf(missingLater);
        return later with
        {
            Values = [.. Values.Zip(later.Values, (before, after) => double.IsNaN(after) ? before : after)],
            FlaggedByProvider = later.FlaggedByProvider | stillCondemned,
        };
    }
}
