namespace Plimsoll.Web.StudyPages;

/// <summary>What an assessment was made from.</summary>
/// <param name="Settings">The block of the site file of each asset, by its name.</param>
/// <param name="Files">The site file and the data files.</param>
internal sealed record AssessmentInputs(Dictionary<string, AssetSetting[]> Settings, InputFile[] Files);

/// <summary>One line of an asset's definition.</summary>
/// <param name="Key">The key of the site file.</param>
/// <param name="Name">The entry under it; empty if it has none.</param>
/// <param name="Value">As it was written.</param>
internal sealed record AssetSetting(string Key, string Name, string Value);

/// <param name="Name">Without its folder.</param>
/// <param name="Digest">The start of its SHA-256; empty if it cannot be read twice.</param>
internal sealed record InputFile(string Name, string Digest);
