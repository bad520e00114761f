using System.Diagnostics;
using Testcontainers.RabbitMq;

namespace Plimsoll.TestHarness.Servers;

/// <summary>RabbitMQ in a container, on a fixed loopback port so that clients find it again after a kill.</summary>
internal sealed class RabbitMqInDocker(int port) : IDisposable
{
    private const string Image = "rabbitmq:4.1";
    private const string EngineSocket = "/var/run/docker.sock";

    private static readonly Lazy<bool> Engine = new(AskEngine);

    // The reaper container would listen beyond loopback, so this class removes its own container.
    private readonly RabbitMqContainer container = new RabbitMqBuilder(Image)
        .WithUsername("guest")
        .WithPassword("guest")
        .WithCleanUp(false)
        .WithPortBinding(port, RabbitMqBuilder.RabbitMqPort)
        .WithCreateParameterModifier(parameters =>
        {
            foreach (var binding in parameters.HostConfig.PortBindings.Values.SelectMany(bindings => bindings))
            {
                binding.HostIP = "127.0.0.1";
            }
        })
        .Build();

    private string id;

    /// <summary>Whether this machine has a Docker engine of its own that answers.</summary>
    public static bool EngineAnswers => Engine.Value;

    public async Task StartAsync()
    {
        await container.StartAsync(Check.Cancellation);
        id = container.Id;
    }

    /// <summary>Sends SIGKILL, which Testcontainers cannot. The container keeps its data.</summary>
    public void Kill()
    {
        if (id is not null)
        {
            Docker("kill", id);
        }
    }

    public void Dispose()
    {
        container.DisposeAsync().AsTask().GetAwaiter().GetResult();
        if (id is not null)
        {
            Docker("rm", "--force", "--volumes", id);
        }
    }

    private static bool AskEngine()
    {
        var isLocal = File.Exists(EngineSocket) && Environment.GetEnvironmentVariable("DOCKER_HOST") is null;
        return isLocal && TestData.FindProgram("docker") is not null && Docker("info") == 0;
    }

    private static int Docker(params string[] arguments)
    {
        using var docker = new ChildProcess(new ProcessStartInfo("docker", arguments));
        return docker.ExitAsync().GetAwaiter().GetResult().Exit;
    }
}
