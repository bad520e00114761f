using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Hosting;
using Plimsoll.Ingest.Sources;
using Plimsoll.Publish;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Transport.RabbitMq;

namespace Plimsoll.Commands;

internal sealed class RunCommand : Command
{
    private readonly Terminal terminal;
    private readonly Argument<string[]> sitePaths = new("SITE")
    {
        Description = "The site files, or folders of them. Changes are taken up while it runs.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> data;
    private readonly Option<string> urls;
    private readonly Option<string> publicUrl;
    private readonly Option<string> broker;
    private readonly Option<string> role;
    private readonly Option<string> partitions;
    private readonly Option<string> influx;
    private readonly Option<string> retention;
    private readonly Option<string> ndbcUrl;
    private readonly Option<string> logFormat;

    public RunCommand(Terminal terminal)
        : base("run", "Monitor sites live, and serve the dashboard and the API.")
    {
        this.terminal = terminal;
        data = Flags.Data(terminal);
        urls = Flags.Setting(
            terminal,
            "--urls",
            $"Where to listen: {Flags.DefaultUrl} by default, or one of the next four ports without the publish role."
        );
        publicUrl = Flags.Setting(
            terminal,
            PublicAddress.Flag,
            "Where people reach the dashboard, for the links in notices; where it listens by default."
        );
        broker = Flags.Setting(
            terminal,
            "--broker",
            "A RabbitMQ broker, as amqp://user:password@host:5672, through which the roles reach each other. "
                + "Give the nodes of a cluster with commas between them."
        );
        role = Flags.Roles(terminal);
        partitions = Flags.Partitions(terminal);
        influx = Flags.Setting(terminal, "--influx", Flags.InfluxHelp);
        retention = Flags.Setting(terminal, "--retention", "How long the embedded store keeps results.", "30y");
        ndbcUrl = Flags.Setting(
            terminal,
            "--ndbc-url",
            $"The NDBC server for feeds that name no base_url; {NdbcPaths.DefaultBaseUrl} by default."
        );
        logFormat = Flags.Setting(terminal, "--log-format", "text or json.", terminal.Interactive ? "text" : "json");
        logFormat.AcceptOnlyFromAmong("text", "json");

        Add(sitePaths);
        this.AddOptions(data, urls, publicUrl, broker, role, partitions, influx, retention, ndbcUrl, logFormat);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var log = new ServiceLog(terminal, json: parsed.GetValue(logFormat) == "json");
        var roles = Flags.ParseRoles(parsed.GetValue(role));
        var ownPartitions = Flags.ParsePartitions(parsed.GetValue(partitions));
        var influxAddress = Flags.ParseInflux(terminal, parsed.GetValue(influx));
        var secondsKept = Flags.ParseLength("--retention", parsed.GetRequiredValue(retention), least: Duration.Day);
        var publishing = new PublishOptions(PublishOptions.Live, influxAddress is not null, Notify: true, secondsKept);
        var settings = new PipelineSettings(parsed.GetRequiredValue(data), publishing)
        {
            Roles = roles,
            Broker = ParseBroker(parsed.GetValue(broker), roles),
        };
        var ndbcServer = ParseNdbcUrl(parsed.GetValue(ndbcUrl));
        var addresses = parsed.GetValue(urls) ?? Flags.DefaultUrlOf(roles);
        var service = new LiveService([], settings, influxAddress, ndbcServer, addresses)
        {
            SitePaths = RefuseRepeats(parsed.GetRequiredValue(sitePaths)),
            Partitions = ownPartitions,
            PublicUrl = PublicAddress.Parse(parsed.GetValue(publicUrl)),
        };
        await service.RunAsync(terminal, log, cancellation);
    }

    private static string[] RefuseRepeats(string[] paths)
    {
        if (paths.GroupBy(path => path).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new BadInputException($"{repeated.Key}: it is named twice. Give each site its own name and file.");
        }

        return paths;
    }

    private static BrokerAddress? ParseBroker(string? text, List<Role> roles)
    {
        if (text is not null)
        {
            return new BrokerAddress(text);
        }

        var runsEveryRole = roles.Count == Enum.GetValues<Role>().Length;
        if (!runsEveryRole)
        {
            throw new BadInputException("--role needs --broker, through which this process reaches the other roles.");
        }

        return null;
    }

    private static Uri ParseNdbcUrl(string? text)
    {
        if (text is null)
        {
            return NdbcPaths.DefaultBaseUrl;
        }

        return WebAddress.Parse(text)
            ?? throw new BadInputException("--ndbc-url must be an address that starts with http:// or https://.");
    }
}
