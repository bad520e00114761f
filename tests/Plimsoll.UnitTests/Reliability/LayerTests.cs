using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Reliability;

/// <summary>In the reliability library, what is to be solved knows nothing of how it is solved.</summary>
public class LayerTests
{
    [Theory]
    [InlineData("Expressions", new string[0])]
    [InlineData("Metamodels", new string[0])]
    [InlineData("Problems", new[] { "Expressions" })]
    [InlineData("Methods", new[] { "Expressions", "Metamodels", "Problems" })]
    public void A_folder_uses_only_the_folders_below_it(string folder, string[] below)
    {
        const string Prefix = "using Plimsoll.Reliability.";
        var files = Directory.GetFiles(Path.Combine(TestData.Repository, "shared", "Plimsoll.Reliability", folder));

        var used = files
            .SelectMany(File.ReadLines)
            .Where(line => line.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(line => line[Prefix.Length..].TrimEnd(';'));

        Assert.NotEmpty(files);
        Assert.Empty(used.Except(below));
    }
}
