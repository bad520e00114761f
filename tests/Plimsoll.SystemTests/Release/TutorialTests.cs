using System.Text.RegularExpressions;
using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Release;

/// <summary>
/// Follows each page of docs/tutorials in an empty folder, as far as its section on real data. A block after "Save this
/// as `NAME`:" or "Add this to the end of `NAME`:" goes into that file, an sh block is run, and a text block is some of
/// what the sh block before it prints.
/// </summary>
public class TutorialTests
{
    private const string RealData = "\n## Use a real ";

    // A picture's title says what it shows: a page that a command wrote and its section, or the dashboard's address.
    private const string Step =
        @"((Save this as|Add this to the end of) `(?<file>[^`]+)`:\s+)?```(?<kind>\w+)\n(?<body>.*?)```"
        + @"|\]\((?<picture>[\w-]+\.png) ""(?<source>[^""]+)""\)";

    // With PLIMSOLL_PICTURES set to a folder, this also takes the pictures, into its folder "tutorials".
    [Theory]
    [InlineData("watch-a-jacket")]
    [InlineData("plan-a-lift")]
    [InlineData("assess-an-ageing-structure")]
    public async Task Its_commands_print_about_what_it_shows(string name)
    {
        var page = File.ReadAllText(Path.Combine(TestData.Repository, "docs", "tutorials", $"{name}.md"));
        Assert.Contains(RealData, page);
        using var reader = new TutorialReader();
        var printed = "";
        var outputsChecked = 0;

        foreach (Match step in Regex.Matches(page.Split(RealData)[0], Step, RegexOptions.Singleline))
        {
            var body = step.Groups["body"].Value;
            if (step.Groups["picture"].Success)
            {
                await reader.TakePictureAsync(step.Groups["picture"].Value, step.Groups["source"].Value);
            }
            else if (step.Groups["file"].Success)
            {
                reader.Append(step.Groups["file"].Value, body);
            }
            else if (step.Groups["kind"].Value == "sh")
            {
                printed = await reader.RunAsync(body);
            }
            else
            {
                Assert.Equal("text", step.Groups["kind"].Value);
                var missing = ShownOutput.FirstMissing(body, printed);
                Assert.True(missing is null, $"{name}.md shows\n{missing}\nbut the command prints\n{printed}");
                outputsChecked++;
            }
        }

        Assert.InRange(outputsChecked, 3, 20);
    }

    [Theory]
    [InlineData("jacket  0.0104  fails", true)]
    [InlineData("jacket 0.01\nfails\n...\ndue 2025-06-01", true)]
    [InlineData("jacket 0.02 fails", false)]
    [InlineData("jacket 0.01 meets", false)]
    [InlineData("due 2026-06-01", false)]
    [InlineData("due 2025-06-01\njacket 0.01 fails", false)]
    public void Shown_output_may_differ_only_in_spacing_in_omitted_lines_and_a_little_in_its_numbers(
        string shown,
        bool fits
    )
    {
        var missing = ShownOutput.FirstMissing(shown, "jacket 0.01 fails\nmore\ndue 2025-06-01\n");

        Assert.Equal(fits, missing is null);
    }
}
