using System.Reflection;
using Plimsoll.Domain.Status;
using Plimsoll.Web.Reports;

namespace Plimsoll.UnitTests.Services;

public class NoteSentenceTests
{
    [Fact]
    public void The_pages_have_a_sentence_for_every_status_word()
    {
        var pages = typeof(HtmlReport).Assembly;
        var name = pages.GetManifestResourceNames().Single(each => each.EndsWith("notes.js", StringComparison.Ordinal));
        using var reader = new StreamReader(pages.GetManifestResourceStream(name)!);
        var script = reader.ReadToEnd();

        var reasons = typeof(Reason)
            .GetProperties(BindingFlags.Public | BindingFlags.Static)
            .Select(property => property.GetValue(null));
        Assert.All(reasons, reason => Assert.Contains($"\n  {reason}: (", script));
    }
}
