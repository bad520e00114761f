using System.Diagnostics;

namespace Plimsoll.TestHarness.Servers;

/// <summary>
/// A RabbitMQ node: in a container where a Docker engine answers, and otherwise Debian's rabbitmq-server. Its login is
/// guest/guest.
/// </summary>
internal sealed class RabbitMq : PrivateServer
{
    private const string Server = "/usr/lib/rabbitmq/bin/rabbitmq-server";

    // Nodes admit each other by this.
    private static readonly string Cookie = Guid.NewGuid().ToString("N");

    private readonly int ownMapperPort = FreePort();
    private readonly int clusterPort = FreePort();
    private ChildProcess mapper;
    private RabbitMqInDocker container;

    /// <summary>Off where the process itself is needed: for its memory, its settings or a cluster.</summary>
    public bool MayUseDocker { get; init; } = true;

    /// <summary>Further lines of its rabbitmq.conf. A container does not take them.</summary>
    public string Settings { get; init; } = "";

    public string Name { get; init; } = "plimsoll@localhost";

    /// <summary>A running node whose cluster this one joins.</summary>
    public RabbitMq Joins { get; init; }

    public string Log => File.ReadAllText(Folder[$"log/{Name}.log"]);

    private int MapperPort => Joins?.MapperPort ?? ownMapperPort;

    public string Address => $"amqp://guest:guest@127.0.0.1:{Port}";

    public override Task StartAsync()
    {
        if (!MayUseDocker || !RabbitMqInDocker.EngineAnswers)
        {
            return base.StartAsync();
        }

        container ??= new RabbitMqInDocker(Port);
        return container.StartAsync();
    }

    public override void Kill()
    {
        container?.Kill();
        base.Kill();
    }

    /// <summary>Stops it dead with its connections open, as a power cut looks from outside.</summary>
    public void Freeze()
    {
        using var kill = Process.Start("sh", ["-c", $"kill -STOP {File.ReadAllText(Folder["pid"]).Trim()}"]);
        kill.WaitForExit();
    }

    public override void Dispose()
    {
        base.Dispose();
        mapper?.Dispose();
        container?.Dispose();
    }

    protected override ProcessStartInfo Command()
    {
        Assert.SkipUnless(File.Exists(Server), $"Needs a Docker engine, or {Server} from Debian's rabbitmq-server.");
        var settings = $"listeners.tcp.1 = 127.0.0.1:{Port}\n{Settings}\n";
        if (Joins is null)
        {
            mapper ??= new ChildProcess(
                new ProcessStartInfo(TestData.Program("epmd"), ["-address", "127.0.0.1", "-port", $"{MapperPort}"])
            );
        }
        else
        {
            settings += "cluster_formation.peer_discovery_backend = classic_config\n";
            settings += $"cluster_formation.classic_config.nodes.1 = {Joins.Name}\n";
        }

        return new ProcessStartInfo(Server)
        {
            Environment =
            {
                ["HOME"] = Folder[""],
                ["ERL_EPMD_ADDRESS"] = "127.0.0.1",
                ["ERL_EPMD_PORT"] = $"{MapperPort}",
                ["ERL_AFLAGS"] = "-kernel inet_dist_use_interface {127,0,0,1}",
                ["RABBITMQ_NODENAME"] = Name,
                ["RABBITMQ_DIST_PORT"] = $"{clusterPort}",
                ["RABBITMQ_CONF_ENV_FILE"] = Folder["none"],
                ["RABBITMQ_PID_FILE"] = Folder["pid"],
                ["RABBITMQ_CONFIG_FILE"] = Folder.Write("rabbitmq.conf", settings),
                ["RABBITMQ_ENABLED_PLUGINS_FILE"] = Folder.Write("plugins", "[].\n"),
                ["RABBITMQ_MNESIA_BASE"] = Folder["data"],
                ["RABBITMQ_LOG_BASE"] = Folder["log"],
                ["RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS"] =
                    $"+sbwt none +sbwtdcpu none +sbwtdio none -start_epmd false -setcookie {Cookie}",
            },
        };
    }
}
