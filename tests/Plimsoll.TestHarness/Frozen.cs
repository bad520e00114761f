namespace Plimsoll.TestHarness;

/// <summary>
/// The lists in the folder Frozen, which say what releases have promised. A line is never changed or removed.
/// With PLIMSOLL_FREEZE=1, the tests add what is new in this release.
/// </summary>
internal static class Frozen
{
    /// <summary>What releases left behind, and the site files that they were run with.</summary>
    public static string Folder { get; } = Path.Combine(TestData.Repository, "tests", "Released");

    /// <summary>Asserts that every promise of a list is among those that the product keeps now.</summary>
    public static void AssertKept(string list, IEnumerable<string> present)
    {
        Assert.Empty(Promises(list, present).Except(present));
    }

    public static string[] Promises(string list, IEnumerable<string> present)
    {
        var path = Path.Combine(Folder, "Frozen", list);
        if (Environment.GetEnvironmentVariable("PLIMSOLL_FREEZE") == "1")
        {
            File.WriteAllLines(path, File.ReadAllLines(path).Union(present).Order(StringComparer.Ordinal));
        }

        var promises = File.ReadAllLines(path);
        Assert.NotEmpty(promises);
        return promises;
    }
}
