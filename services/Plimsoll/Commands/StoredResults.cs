using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Hosting;
using Plimsoll.Publish.Results;

namespace Plimsoll.Commands;

/// <summary>The arguments of a command that reads one site's stored results.</summary>
internal sealed class StoredResults
{
    private readonly Terminal terminal;
    private readonly Argument<string> site = new("SITE") { Description = "The site file." };
    private readonly Argument<string> folder = new("FOLDER")
    {
        Description = "The --out folder of a replay, or the --data folder of a run.",
    };

    public StoredResults(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        command.Add(site);
        command.Add(folder);
    }

    /// <exception cref="BadInputException">The folder has no results of the site.</exception>
    public ResultStore Open(ParseResult parsed)
    {
        var read = SiteLoader.Read(parsed.GetRequiredValue(site)).Accept(terminal.Warn);
        var store = new ResultStore(parsed.GetRequiredValue(folder), [read]);
        if (store.Sites[0].Summary() is { First: null, Sensors: null })
        {
            store.Dispose();
            throw ResultStore.Absent(parsed.GetRequiredValue(folder), read);
        }

        return store;
    }
}
