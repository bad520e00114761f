namespace Plimsoll.TestHarness;

/// <summary>Site files whose rows have many columns.</summary>
internal static class WideSites
{
    /// <summary>
    /// A jacket that fails with the first of the components part0, part1 and so on, each of probability 0.02.
    /// </summary>
    public static string WithComponents(int count)
    {
        var parts = Enumerable.Range(0, count).Select(i => $"        part{i}: {{probability: 0.02}}\n");
        return $"{SampleSites.Jacket}    network:\n      fails_with: part0\n      components:\n{string.Concat(parts)}";
    }
}
