using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Reliability.Fatigue;

namespace Plimsoll.Domain.Details;

/// <summary>What was found at one detail on one day, and whether it was repaired.</summary>
/// <param name="Detail">The detail's name.</param>
/// <param name="Time">When, in Unix seconds.</param>
/// <param name="Method">The name of the method; null for a repair without an inspection.</param>
/// <param name="Detection">That method's curve when this was recorded.</param>
internal sealed record Finding(
    [property: JsonPropertyName("detail")] string Detail,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("method")] string? Method,
    [property: JsonPropertyName("detection")] Detection? Detection
)
{
    /// <summary>The deepest crack that can be stated, and the largest error of a sizing, in mm.</summary>
    public const double MostDepth = 1000;

    /// <summary>The shallowest crack, and the smallest error. A smaller number is probably in metres.</summary>
    public const double LeastDepth = 0.02;

    [JsonPropertyName("found")]
    public bool IsFound { get; init; }

    /// <summary>The measured depth in mm; null if the crack was not sized.</summary>
    [JsonPropertyName("depth")]
    public double? Depth { get; init; }

    [JsonPropertyName("depth_sd")]
    public double? DepthSd { get; init; }

    [JsonPropertyName("repaired")]
    public bool IsRepaired { get; init; }

    /// <summary>It takes back whatever was recorded of the detail on that day.</summary>
    [JsonPropertyName("withdrawn")]
    public bool IsWithdrawn { get; init; }

    /// <summary>What stands after some more findings. One replaces another of its detail, day and method.</summary>
    public static List<Finding> Merge(IEnumerable<Finding> earlier, IEnumerable<Finding> later)
    {
        var standing = earlier.ToList();
        foreach (var finding in later)
        {
            standing.RemoveAll(finding.Repeats);
            if (!finding.IsWithdrawn)
            {
                standing.Add(finding);
            }
        }

        return standing;
    }

    /// <summary>Whether it takes the place of another. The check after a repair does not erase that repair.</summary>
    public bool Repeats(Finding other)
    {
        var wouldErase = IsClean() && !other.IsClean();
        var replaces = IsWithdrawn || (other.Method == Method && !wouldErase);
        return other.Detail == Detail && other.Day() == Day() && replaces;
    }

    /// <summary>Whether nothing was found, and nothing was done.</summary>
    public bool IsClean() => !IsFound && !IsRepaired;

    /// <summary>The start of its day. The load of that day counts as coming after it.</summary>
    public long Day() => IsoTime.Floor(Time, Duration.Day);

    /// <summary>What was done and found, in words.</summary>
    public string Describe()
    {
        if (IsWithdrawn)
        {
            return "the inspection was taken back";
        }

        if (Method is null)
        {
            return "repaired";
        }

        var crack = Depth is null ? "a crack, not sized" : $"a crack of {Depth:g3} ± {DepthSd:g2} mm";
        return $"{Method} found {(IsFound ? crack : "nothing")}{(IsRepaired ? ", and it was repaired" : "")}";
    }
}
