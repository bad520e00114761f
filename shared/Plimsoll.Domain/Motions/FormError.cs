using System.Text.Json.Serialization;

namespace Plimsoll.Domain.Motions;

/// <summary>What a site's spectra have shown of the error of one motion's assumed form.</summary>
/// <param name="Digest">Tells it from any other; empty if nothing has been learned.</param>
/// <param name="Days">On how many days there were spectra.</param>
/// <param name="Laws">The error in each of the <see cref="SeaClasses"/> that the spectra have been in.</param>
internal sealed record FormError(
    [property: JsonPropertyName("digest")] string Digest,
    [property: JsonPropertyName("days")] int Days,
    [property: JsonPropertyName("laws")] Dictionary<int, ErrorLaw> Laws
)
{
    // With fewer days than these the stated error still decides the tail: of the site, and of a sea's own classes.
    private const int FewestDays = 30;
    private const double FewestDaysInClass = 5;

    /// <summary>Nothing has been learned, so the error is the stated one.</summary>
    public static FormError Stated { get; } = new(Digest: "", Days: 0, Laws: []);

    /// <summary>On how many of the days the spectra had directions.</summary>
    [JsonPropertyName("days_with_directions")]
    public int DaysWithDirections { get; init; }

    [JsonIgnore]
    public bool KnowsDirections => DaysWithDirections >= FewestDays;

    [JsonIgnore]
    public bool IsLearned => Days >= FewestDays;

    public bool IsLearnedIn(double hs, double tp)
    {
        var classes = SeaClasses.Around(hs, tp);
        var days = classes.Sum(each => each.Weight * (Laws.GetValueOrDefault(each.Number)?.Days ?? 0));
        return IsLearned && days >= FewestDaysInClass;
    }
}
