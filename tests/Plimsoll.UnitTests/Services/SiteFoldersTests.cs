using Plimsoll.Hosting.Live;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

public class SiteFoldersTests
{
    [Fact]
    public void A_folder_that_is_emptied_at_once_keeps_its_sites_as_faulty_until_it_holds_anything_again()
    {
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch["sites"]);
        string[] files = [scratch.Write("sites/a.yaml", "site: a"), scratch.Write("sites/b.yaml", "site: b")];
        var folders = new SiteFolders([scratch["sites"]]);
        folders.Read();

        Array.ForEach(files, File.Delete);
        var emptied = folders.Read();
        scratch.Write("sites/notes.txt", "Both sites have closed.");
        var closed = folders.Read();

        Assert.Equal(files, emptied.Keys);
        Assert.All(emptied.Values, content => Assert.NotNull(content.Problem));
        Assert.Empty(closed);
    }
}
