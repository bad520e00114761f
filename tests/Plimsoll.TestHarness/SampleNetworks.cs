using Plimsoll.Reliability.Networks;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.TestHarness;

/// <summary>Failure networks, written as a user would write them.</summary>
internal static class SampleNetworks
{
    /// <summary>A site with one network, which fails with its component "top".</summary>
    public static string Site(string components, string convention = "standard") =>
        $$"""
            site: test
            assets:
              - {name: a, network: {fails_with: top, convention: {{convention}}, components: { {{components}} } } }
            """;

    /// <summary>The loads key of a component, from actual/permissible@cov for each load, between spaces.</summary>
    public static string Loads(string loads)
    {
        var entries = loads
            .Split(' ')
            .Select(load => load.Split('/', '@'))
            .Select(parts => $"{{load: {parts[0]}, permissible: {parts[1]}, cov: {parts[2]}}}");
        return $"loads: [{string.Join(", ", entries)}]";
    }

    /// <summary>The failure probability of each component, by name.</summary>
    public static Dictionary<string, double> Solve(string components, string convention = "standard")
    {
        var asset = SampleSites.Parse(Site(components, convention)).Assets[0];
        var graph = asset.Network.Graph;
        var estimates = ComponentFailure.InOneStep(graph, asset.Structure, [], new RandomStream(1));
        return graph.Components.Zip(estimates).ToDictionary(each => each.First.Name, each => each.Second.Value);
    }
}
