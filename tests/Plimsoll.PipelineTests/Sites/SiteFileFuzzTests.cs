using Plimsoll.Hosting;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Sites;

public class SiteFileFuzzTests
{
    [Fact]
    public void A_randomly_damaged_file_is_either_a_site_or_a_list_of_faults()
    {
        var random = new Random(1);
        for (var i = 0; i < 5000; i++)
        {
            var text = SampleSites.Everything.ToCharArray();
            for (var hits = random.Next(1, 4); hits > 0; hits--)
            {
                text[random.Next(text.Length)] = " \n\t:-[]{},&*!|>'\"#%@?0e.x\0"[random.Next(26)];
            }

            var file = SiteLoader.Parse("s.yaml", new string(text));

            Assert.Equal(file.Site is null, file.Errors.Count > 0);
        }
    }
}
