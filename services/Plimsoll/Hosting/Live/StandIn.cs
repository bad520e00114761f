using System.Text.RegularExpressions;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Hosting.Live;

/// <summary>What can be made out of a faulty site file: enough to show the site as parked and tell its hooks.</summary>
internal static partial class StandIn
{
    private const string AnyAsset = "assets: [{name: none, limit_states: {none: 1 - hs}}]";

    /// <returns>A site with a name and perhaps hooks, and nothing else; null if not even a name can be found.</returns>
    public static Site? For(string path, string? text)
    {
        var hooks = HooksBlock().Match(text ?? "").Value;
        string[] names = [SiteLine().Match(text ?? "").Value, $"site: '{Path.GetFileNameWithoutExtension(path)}'"];
        foreach (var name in names.Where(name => name.Length > 0))
        {
            if ((Parse(path, name, hooks) ?? Parse(path, name, hooks: "")) is { } site)
            {
                return site with { Assets = [], Alerts = [] };
            }
        }

        return null;
    }

    private static Site? Parse(string path, string name, string hooks) =>
        SiteLoader.Parse(path, $"{name}\n{AnyAsset}\n{hooks}\n").Site;

    [GeneratedRegex(@"^site\s*:.*", RegexOptions.Multiline)]
    private static partial Regex SiteLine();

    // The key, and the lines after it up to the next key of the top level.
    [GeneratedRegex(@"^hooks\s*:.*(\n([ \t\r#\]-].*)?(?=\n|$))*", RegexOptions.Multiline)]
    private static partial Regex HooksBlock();
}
