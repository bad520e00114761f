using System.Diagnostics;

namespace Plimsoll.TestHarness.Servers;

/// <summary>
/// A RabbitMQ node: in a container where a Docker engine answers, and otherwise Debian's rabbitmq-server. Its login is
/// guest/guest.
/// </summary>
internal sealed class RabbitMq : PrivateServer
{
    private const string Server = "/usr/lib/rabbitmq/bin/rabbitmq-server";

    private readonly int mapperPort = FreePort();
    private readonly int clusterPort = FreePort();
    private ChildProcess mapper;
    private RabbitMqInDocker container;

    /// <summary>A benchmark turns this off, because it reads the memory of the process.</summary>
    public bool MayUseDocker { get; init; } = true;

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

    public override void Dispose()
    {
        base.Dispose();
        mapper?.Dispose();
        container?.Dispose();
    }

    protected override ProcessStartInfo Command()
    {
        Assert.SkipUnless(File.Exists(Server), $"Needs a Docker engine, or {Server} from Debian's rabbitmq-server.");
        mapper ??= new ChildProcess(
            new ProcessStartInfo(TestData.Program("epmd"), ["-address", "127.0.0.1", "-port", $"{mapperPort}"])
        );
        return new ProcessStartInfo(Server)
        {
            Environment =
            {
                ["HOME"] = Folder[""],
                ["ERL_EPMD_ADDRESS"] = "127.0.0.1",
                ["ERL_EPMD_PORT"] = $"{mapperPort}",
                ["ERL_AFLAGS"] = "-kernel inet_dist_use_interface {127,0,0,1}",
                ["RABBITMQ_NODENAME"] = "plimsoll@localhost",
                ["RABBITMQ_DIST_PORT"] = $"{clusterPort}",
                ["RABBITMQ_CONF_ENV_FILE"] = Folder["none"],
                ["RABBITMQ_PID_FILE"] = Folder["pid"],
                ["RABBITMQ_CONFIG_FILE"] = Folder.Write("rabbitmq.conf", $"listeners.tcp.1 = 127.0.0.1:{Port}\n"),
                ["RABBITMQ_ENABLED_PLUGINS_FILE"] = Folder.Write("plugins", "[].\n"),
                ["RABBITMQ_MNESIA_BASE"] = Folder["data"],
                ["RABBITMQ_LOG_BASE"] = Folder["log"],
                ["RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS"] = "+sbwt none +sbwtdcpu none +sbwtdio none -start_epmd false",
            },
        };
    }
}
