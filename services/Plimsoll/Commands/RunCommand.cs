using System.CommandLine;
using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Hosting;
using Plimsoll.Ingest.Sources;
using Plimsoll.Publish;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;
using Plimsoll.Streaming.Transport.RabbitMq;

namespace Plimsoll.Commands;

internal sealed class RunCommand : Command
{
    public RunCommand(Terminal terminal)
        : base("run", "Monitor sites live, and serve the dashboard and the API.")
    {
        var paths = new Argument<string[]>("SITE")
        {
            Description = "The site files, or folders of them.",
            Arity = ArgumentArity.OneOrMore,
        };
        var data = Flags.Data(terminal);
        var urls = Flags.Setting(
            terminal,
            "--urls",
            $"Where to listen: {Flags.DefaultUrl} by default, or one of the next four ports without the publish role."
        );
        var broker = Flags.Setting(
            terminal,
            "--broker",
            "A RabbitMQ broker, as amqp://user:password@host:5672, through which the roles reach each other."
        );
        var role = Flags.Roles(terminal);
        var partitions = Flags.Partitions(terminal);
        var influx = Flags.Setting(terminal, "--influx", Flags.InfluxHelp);
        var retention = Flags.Setting(terminal, "--retention", "How long the embedded store keeps results.", "30y");
        var ndbc = Flags.Setting(
            terminal,
            "--ndbc-url",
            $"The NDBC server for feeds that name no base_url; {NdbcPaths.DefaultBaseUrl} by default."
        );
        var logFormat = Flags.Setting(
            terminal,
            "--log-format",
            "text or json.",
            terminal.Interactive ? "text" : "json"
        );
        logFormat.AcceptOnlyFromAmong("text", "json");
        Add(paths);
        Array.ForEach<Option>([data, urls, broker, role, partitions, influx, retention, ndbc, logFormat], Add);
        SetAction(
            (parsed, cancellation) =>
            {
                var log = new ServiceLog(terminal, json: parsed.GetValue(logFormat) == "json");
                var roles = Flags.ParseRoles(parsed.GetValue(role));
                var own = Flags.ParsePartitions(parsed.GetValue(partitions));
                var influxAddress = Flags.ParseInflux(terminal, parsed.GetValue(influx));
                var keep = Flags.ParseLength("--retention", parsed.GetRequiredValue(retention), least: Duration.Day);
                var settings = new PipelineSettings(
                    parsed.GetRequiredValue(data),
                    new PublishOptions(PublishOptions.Live, influxAddress is not null, Notify: true, keep)
                )
                {
                    Roles = roles,
                    Broker =
                        parsed.GetValue(broker) is { } address ? new BrokerAddress(address)
                        : roles.Count == Enum.GetValues<Role>().Length ? null
                        : throw new BadInputException(
                            "--role needs --broker, through which this process reaches the other roles."
                        ),
                };
                var ndbcUrl = parsed.GetValue(ndbc) is not { } mirror
                    ? NdbcPaths.DefaultBaseUrl
                    : WebAddress.Parse(mirror)
                        ?? throw new BadInputException(
                            "--ndbc-url must be an address that starts with http:// or https://."
                        );
                var sites = LoadSites(parsed.GetRequiredValue(paths), log)
                    .FindAll(site => own.Contains(Address.PartitionOf(site.Name)));
                return sites.Count == 0
                    ? throw new BadInputException(
                        "none of the sites is in these partitions. 'check' shows the partition of a site."
                    )
                    : new LiveService(
                        sites,
                        settings,
                        influxAddress,
                        ndbcUrl,
                        parsed.GetValue(urls) ?? Flags.DefaultUrlOf(roles)
                    ).RunAsync(terminal, log, cancellation);
            }
        );
    }

    private static List<Site> LoadSites(string[] paths, ServiceLog log)
    {
        static IEnumerable<string> FilesOf(string path) =>
            Directory.Exists(path)
                ? Directory
                    .GetFiles(path, "*.y*ml")
                    .Order(StringComparer.Ordinal)
                    .DefaultIfEmpty(Path.Combine(path, "*.yaml"))
                : [path];

        var pathsOfNames = new Dictionary<string, string>();
        return Terminal.ReadAll(paths.SelectMany(FilesOf), path =>
        {
            var site = SiteLoader.Read(path).Accept(warning => log.Write(LogLevel.Warning, "site_file", warning));
            return site.Feeds.Length == 0 && site.Sensors?.TokenVariable is null
                    ? throw new BadInputException(
                        $"{path}: the site has no feed to monitor. Add one, such as 'feeds: [{{ndbc: 46035}}]'."
                    )
                : pathsOfNames.TryAdd(site.Name, path) ? site
                : throw new BadInputException(
                    $"{path}: the site is named {site.Name}, as is the one in {pathsOfNames[site.Name]}. Give each its own name."
                );
        });
    }
}
