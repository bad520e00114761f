namespace Plimsoll.Commands.Inspecting;

/// <summary>What inspect prints of one kind of file.</summary>
/// <param name="JsonParts">Objects whose members go into the JSON.</param>
/// <param name="Summary">The file in a line or two.</param>
/// <param name="Tables">Each with its heading first.</param>
/// <param name="YamlToPaste">Lines for a site file, if there are any to suggest.</param>
internal sealed record FileDescription(object[] JsonParts, string Summary, string[][][] Tables, string? YamlToPaste)
{
    /// <summary>What is found wrong with the values, beyond what reading the file has noted.</summary>
    public string[] Warnings { get; init; } = [];
}
