namespace Plimsoll.Domain.Sites;

/// <summary>What a site's alerts can be about. No asset and operation share a name.</summary>
internal static class AlertSubjects
{
    public static bool HasAssetOrOperation(this Site site, string? name) =>
        site.Assets.Any(asset => asset.Name == name) || site.Operations.Any(operation => operation.Name == name);
}
