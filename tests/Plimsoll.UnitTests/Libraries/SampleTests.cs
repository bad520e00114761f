using System.Text.RegularExpressions;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Libraries;

/// <summary>.ci/install compiles and runs the samples. This holds the libraries' page to their code.</summary>
public class SampleTests
{
    [Fact]
    public void Every_block_of_code_on_the_page_is_a_part_of_a_sample()
    {
        var files = Directory.GetFiles(Path.Combine(TestData.Repository, "samples"), "*.cs");
        var samples = Unindented(string.Concat(files.Select(File.ReadAllText)));
        var page = Directory
            .GetFiles(Path.Combine(TestData.Repository, "docs"), "libraries.md", SearchOption.AllDirectories)
            .Single();

        var blocks = Regex.Matches(File.ReadAllText(page), "```csharp\n(.*?)```", RegexOptions.Singleline);

        Assert.NotEmpty(blocks);
        Assert.All(blocks, block => Assert.Contains(Unindented(block.Groups[1].Value), samples));
    }

    private static string Unindented(string code) => Regex.Replace(code, "^ +", "", RegexOptions.Multiline);
}
