using Plimsoll.Hosting;
using Plimsoll.Reliability.Networks;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Structures;

public class FailureNetworkTests
{
    [Fact]
    public void Random_networks_with_shared_causes_and_evidence_agree_with_enumeration()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 60; trial++)
        {
            Component[] components = [.. Enumerable.Range(0, 10).Select(i => RandomComponent(i, random))];
            var evidence = new Dictionary<string, bool>();
            if (trial % 2 == 1)
            {
                evidence.Add($"c{random.Next(10)}", random.Next(2) == 0);
            }

            var found = new FailureNetwork(components, 9).Given(evidence).Probabilities([]);

            var joint = Enumerable.Range(0, 1024).Select(state => ChanceOf(state, components, evidence)).ToList();
            foreach (var (component, probability) in found.Index())
            {
                Assert.Equal(joint.Where((_, state) => HasFailed(component, state)).Sum(), probability, 1e-12);
            }
        }
    }

    [Theory]
    [InlineData("top: {any: [a]}, a: {any: [top]}", "a cause of itself")]
    [InlineData("top: {any: [pump]}, pumps: {probability: 0.1}", "Did you mean 'pumps'")]
    [InlineData("top: {given: [a], table: [0, 0.5, 1]}, a: {probability: 0.1}", "a list of 2")]
    [InlineData("top: {load: hs, cov: 0.1}", "has no 'permissible'")]
    [InlineData("top: {load: \"wavelength(tp)\", median: 1, cov: 0.1}", "wavelength(period, depth)")]
    public void A_fault_is_named(string components, string words) =>
        Assert.Contains(words, Assert.Single(SiteLoader.Parse("s.yaml", SampleNetworks.Site(components)).Errors));

    private static Component RandomComponent(int index, Random random)
    {
        int[] parents = [.. Enumerable.Range(0, index).Where(_ => random.Next(index) < 2).Take(3)];
        var hasTable = random.Next(2) == 0;
        return new Component($"c{index}")
        {
            Chance = random.Next(2) * random.NextDouble() / 3,
            Parents = parents,
            Links = hasTable ? [] : Array.ConvertAll(parents, _ => Math.Min(1, 2 * random.NextDouble())),
            Table = hasTable ? [.. Enumerable.Range(0, 1 << parents.Length).Select(_ => random.NextDouble())] : null,
        };
    }

    /// <summary>A state of the network has one bit for each component.</summary>
    private static bool HasFailed(int component, int state) => (state & (1 << component)) != 0;

    private static double ChanceOf(int state, Component[] components, Dictionary<string, bool> evidence)
    {
        var chance = 1.0;
        foreach (var (index, component) in components.Index())
        {
            var fails = 1 - ((1 - component.Chance) * WithstandsParents(component, state));
            if (evidence.TryGetValue(component.Name, out var seenFailed))
            {
                fails = seenFailed ? 1 : 0;
            }

            chance *= HasFailed(index, state) ? fails : 1 - fails;
        }

        return chance;
    }

    private static double WithstandsParents(Component component, int state)
    {
        if (component.Table is { } table)
        {
            var row = component.Parents.Select((parent, bit) => HasFailed(parent, state) ? 1 << bit : 0).Sum();
            return 1 - table[row];
        }

        var stands = 1.0;
        foreach (var (parent, link) in component.Parents.Zip(component.Links))
        {
            stands *= HasFailed(parent, state) ? 1 - link : 1;
        }

        return stands;
    }
}
