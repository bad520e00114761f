using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Hosting;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Release;

/// <summary>
/// Stored state is dropped when its fingerprint changes, so an upgrade must not change one. Before you edit the assets
/// of an example, copy it to tests/Released under the same name, where it goes on being checked.
/// </summary>
public class FingerprintTests
{
    [Fact]
    public void Every_example_has_the_fingerprints_and_seeds_that_it_was_released_with()
    {
        string[] files =
        [
            .. Directory.GetFiles(Path.Combine(TestData.Repository, "examples"), "*.yaml"),
            .. Directory.GetFiles(Frozen.Folder, "*.yaml"),
        ];
        var present = files.SelectMany(file => FingerprintsOf(Path.GetFileName(file), SiteLoader.Read(file).Site));

        Frozen.AssertKept("fingerprints.txt", [.. present]);
    }

    [Fact]
    public void Every_kind_of_hook_has_the_identity_under_which_its_notices_wait()
    {
        var site = SampleSites.Parse(
            SampleSites.Jacket
                + """
                hooks:
                  - {webhook: "http://127.0.0.1:9000/hook"}
                  - {webhook_env: HOOK}
                  - {alertmanager: "http://127.0.0.1:9093"}
                  - {slack_env: SLACK}
                  - {teams_env: TEAMS}
                  - {heartbeat: "http://127.0.0.1:9000/beat"}
                """
        );

        Frozen.AssertKept("hooks.txt", [.. site.Hooks.Select(hook => $"{hook.Label}: {hook.Id}")]);
    }

    private static IEnumerable<string> FingerprintsOf(string file, Site site)
    {
        yield return $"{file}: {site.Fingerprint}";
        foreach (var asset in site.Assets)
        {
            var name = $"{file} {asset.Name}";
            yield return $"{name}: {asset.Fingerprint}";
            yield return $"{name} forecast: {site.ForecastFingerprintOf(asset)}";
            yield return $"{name} seed: {site.SeedOf(asset, SeedSource.Now, 3600)}";
            if (asset.Gaidai is { } gaidai)
            {
                yield return $"{name} gaidai: {gaidai.Fingerprint}";
            }

            if (asset.Riser is { } riser)
            {
                yield return $"{name} riser: {riser.Fingerprint}";
            }

            if (asset.Corrosion is { } corrosion)
            {
                yield return $"{name} corrosion: {corrosion.Fingerprint}";
            }

            foreach (var response in asset.Responses)
            {
                yield return $"{name} response {response.Name}: {response.Definition}";
            }
        }
    }
}
