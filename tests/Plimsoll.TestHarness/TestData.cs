namespace Plimsoll.TestHarness;

/// <summary>Finds the repository, and the outside data that is kept beside it.</summary>
internal static class TestData
{
    public static string Repository { get; } = FindRepository();

    /// <summary>A path in the data folder. The test is skipped if there is none.</summary>
    public static string Path(string relative)
    {
        var root = Environment.GetEnvironmentVariable("PLIMSOLL_TEST_DATA")
            ?? System.IO.Path.Combine(Repository, "..", "shared");
        var path = System.IO.Path.GetFullPath(System.IO.Path.Combine(root, relative));
        Assert.SkipUnless(
            System.IO.Path.Exists(path),
            $"Needs {relative} in the test data folder; set PLIMSOLL_TEST_DATA to it."
        );
        return path;
    }

    /// <summary>Yearly files of NDBC buoy 46035; all of them if no year is given.</summary>
    public static string[] Bering(params int[] years) =>
        years.Length == 0
            ? Directory.GetFiles(Path("data/ndbc/stdmet"), "46035h*")
            : Array.ConvertAll(years, year => Path($"data/ndbc/stdmet/46035h{year}.txt.gz"));

    /// <summary>A program on the PATH. The test is skipped if there is none.</summary>
    public static string Program(string name)
    {
        var path = FindProgram(name);
        Assert.SkipWhen(path is null, $"Needs {name} on the PATH.");
        return path;
    }

    /// <summary>A program on the PATH, or null.</summary>
    public static string FindProgram(string name)
    {
        var folders = Environment.GetEnvironmentVariable("PATH").Split(System.IO.Path.PathSeparator);
        return folders.Select(folder => System.IO.Path.Combine(folder, name)).FirstOrDefault(File.Exists);
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(System.IO.Path.Combine(folder.FullName, "Streaming.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
