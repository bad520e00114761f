using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Fatigue;

namespace Plimsoll.Domain.Details;

/// <summary>An asset's details, how they can be inspected, and the inspections that its site file lists.</summary>
/// <param name="InService">When the details were new, in Unix seconds.</param>
/// <param name="All">At least one.</param>
/// <param name="Methods">The curve of each method of inspection, by its name.</param>
/// <param name="Fingerprint">Changes whenever any of these settings does.</param>
internal sealed record DetailSettings(
    long InService,
    Detail[] All,
    Dictionary<string, Detection> Methods,
    string Fingerprint
)
{
    public const int MaxDetails = 200;

    public Finding[] Findings { get; init; } = [];

    /// <summary>What the stresses follow, each with all that is summed over its cycles.</summary>
    public Dictionary<StressSource, CycleSum[]> Sources { get; } =
        All.Where(detail => detail.Source is not null)
            .GroupBy(detail => detail.Source!)
            .ToDictionary(
                group => group.Key,
                group => group.SelectMany(detail => detail.Sums).Select(scaled => scaled.Sum).Distinct().ToArray()
            );

    public IEnumerable<string> Sensors => Sources.Keys.Where(source => source.IsSensor).Select(source => source.Name);

    public IEnumerable<string> Motions => Sources.Keys.Where(source => !source.IsSensor).Select(source => source.Name);

    /// <summary>Whether the rows of the sensors speak for the details, since none of them follows the sea.</summary>
    public bool FollowsSensorsAlone => Sources.Count > 0 && Sources.Keys.All(source => source.IsSensor);

    /// <summary>Why some details cannot be inspected, as a sentence; null if they can.</summary>
    public string? FaultInNames(string[] names)
    {
        if (names.Length is 0 or > MaxDetails)
        {
            return $"Name 1 to {MaxDetails} details.";
        }

        foreach (var name in names)
        {
            if (Array.Find(All, detail => detail.Name == name) is not { } detail)
            {
                var suggestion = Spelling.Suggest(name ?? "", [.. All.Select(each => each.Name)]);
                return $"One of its details is not known. {suggestion}";
            }

            if (detail.Crack is null)
            {
                return $"{name} has no crack block, so an inspection would change nothing.";
            }
        }

        return null;
    }
}
