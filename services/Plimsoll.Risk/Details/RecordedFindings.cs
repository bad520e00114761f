using System.Text.Json.Serialization;
using Plimsoll.Domain.Details;

namespace Plimsoll.Risk.Details;

/// <summary>The inspections of an asset's details that operators have recorded, and not taken back.</summary>
/// <param name="Version">Rises with every command.</param>
/// <param name="Findings">The inspections.</param>
internal sealed record RecordedFindings(
    [property: JsonPropertyName("version")] int Version,
    [property: JsonPropertyName("findings")] List<Finding> Findings
)
{
    public static RecordedFindings None { get; } = new(Version: 0, Findings: []);
}
