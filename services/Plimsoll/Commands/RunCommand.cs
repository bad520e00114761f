using System.CommandLine;
using Plimsoll.Contracts.Sites;
using Plimsoll.Feeds;
using Plimsoll.Hosting;
using Plimsoll.Ingest;
using Plimsoll.Ingest.Ndbc;

namespace Plimsoll.Commands;

internal sealed class RunCommand : Command
{
    private static readonly TimeSpan FirstRetry = TimeSpan.FromSeconds(2);

    private readonly Terminal terminal;

    public RunCommand(Terminal terminal)
        : base("run", "Monitor sites live, and serve the dashboard and the API.")
    {
        this.terminal = terminal;
        var paths = new Argument<string[]>("SITE") { Description = "The site files.", Arity = ArgumentArity.OneOrMore };
        var data = Flags.Setting(terminal, "--data", "The folder that keeps history and results.", "plimsoll-data");
        var urls = Flags.Urls(terminal);
        var ndbc = Flags.Setting(terminal, "--ndbc-url", "The NDBC server, for feeds that name no base_url.", NdbcClient.DefaultBaseUrl.ToString());
        Add(paths);
        Add(data);
        Add(urls);
        Add(ndbc);
        SetAction((parsed, cancellation) => RunAsync(
            LoadSites(parsed.GetRequiredValue(paths)), parsed.GetRequiredValue(data), parsed.GetRequiredValue(urls), parsed.GetRequiredValue(ndbc), cancellation));
    }

    private List<Site> LoadSites(string[] paths)
    {
        var pathsOfNames = new Dictionary<string, string>();
        return Terminal.ReadAll(paths, path =>
        {
            var site = terminal.Load(SiteFile.Read(path));
            return site.Feed is null ? throw new BadInputException($"{path}: the site has no feed to monitor. Add one, such as 'feeds: [{{ndbc: 46035}}]'.")
                : pathsOfNames.TryAdd(site.Name, path) ? site
                : throw new BadInputException($"{path}: the site is named {site.Name}, as is the one in {pathsOfNames[site.Name]}. Give each its own name.");
        });
    }

    private async Task<int> RunAsync(List<Site> sites, string data, string urls, string ndbc, CancellationToken cancellation)
    {
        if (!Uri.TryCreate(ndbc, UriKind.Absolute, out var ndbcUrl) || ndbcUrl.Scheme is not ("http" or "https"))
        {
            throw new BadInputException("--ndbc-url must be an address that starts with http:// or https://.");
        }

        using var pipeline = new Pipeline(sites, data, durable: true);
        pipeline.Parked += (site, role, error) => terminal.Log($"error: {site} is parked at the {role} stage, and its data waits until a restart: {error}");
        await using var server = await WebServer.StartAsync(pipeline, urls, terminal, live: true, banner: null, cancellation);
        using var client = new NdbcClient(FirstRetry);
        var sources = sites.SelectMany(site => (Func<CancellationToken, Task>[])
        [
            token => ClockSource.RunAsync(site, pipeline, terminal.Clock, token),
            new NdbcPoller(site, site.Feed!, site.Feed!.BaseUrl ?? ndbcUrl, client, pipeline, terminal.Clock, problem => terminal.Log($"warning: {site.Name}: {problem}")).RunAsync,
        ]);
        await pipeline.RunUntilStoppedAsync(sources, cancellation);
        terminal.Log("Stopped.");
        return CommandLine.Done;
    }
}
