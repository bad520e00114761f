using System.Text.Json.Serialization;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Statistics;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>The figures of an asset that change only with a new fit.</summary>
/// <param name="Fingerprint">The definition of the asset that they belong to.</param>
/// <param name="WindowTime">The end of the last window that could be fitted.</param>
/// <param name="Window">The figure pf_window.</param>
/// <param name="Independent">The figure pf_window_independent, which leaves out the vine.</param>
/// <param name="Year">The figure pf_year.</param>
internal sealed record FittedFigures(
    [property: JsonPropertyName("fingerprint")] string Fingerprint,
    [property: JsonPropertyName("window_time")] long WindowTime,
    [property: JsonPropertyName("window")] Figure Window,
    [property: JsonPropertyName("independent")] Figure Independent,
    [property: JsonPropertyName("year")] Figure Year
)
{
    /// <summary>The figure pf_year_counted.</summary>
    [JsonPropertyName("counted")]
    public Estimate? Counted { get; init; }

    /// <summary>The length of the record in which that was counted.</summary>
    [JsonPropertyName("observed_years")]
    public double ObservedYears { get; init; }

    /// <summary>Null while no step since the storms were fitted has been likely to fail the asset.</summary>
    [JsonPropertyName("since_fit")]
    public Revisable<FailureSinceFit>? SinceFit { get; init; }

    /// <summary>
    /// The rate of failure through the asset's life; null unless its resilience needs more than pf_year.
    /// </summary>
    [JsonPropertyName("rate_by_age")]
    public RateByAge? RateByAge { get; init; }

    /// <summary>False in what release 0.1.0 stored, whose pf_year could be far too low.</summary>
    [JsonPropertyName("present_method")]
    public bool IsOfPresentMethod { get; init; }

    public static StateKey<FittedFigures> KeyFor(Asset asset) => new($"figures/{asset.Name}");

    /// <summary>The notes on all three. A remark on pf_window is not repeated for pf_window_independent.</summary>
    public List<StatusNote> Notes()
    {
        List<StatusNote> notes = [.. Window.Notes(Catalogue.PfWindow)];
        foreach (var remark in Independent.Remarks)
        {
            if (!Window.Remarks.Contains(remark))
            {
                notes.Add(Catalogue.PfWindowIndependent.Note(remark));
            }
        }

        notes.AddRange(Year.Notes(Catalogue.PfYear));
        return notes;
    }
}
