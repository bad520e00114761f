using MassTransit;
using Microsoft.Extensions.Logging;

namespace Plimsoll.Streaming.Transport.RabbitMq;

/// <summary>
/// Starts and stops MassTransit's buses, without AddMassTransit, which would bring its usage telemetry.
/// </summary>
internal sealed class Buses(BrokerAddress broker, ILogger busLog)
{
    // A stop that the broker does not answer must not hold up the process: whatever is unacknowledged comes again.
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(5);

    private int firstNode;

    public static async Task StopAsync(IBusControl bus) =>
        await Task.WhenAny(bus.StopAsync(CancellationToken.None), Task.Delay(LongestStop));

    /// <summary>A bus tries a cluster's nodes in turn. This makes the next bus begin one further on.</summary>
    public void PreferNextNode() => firstNode = (firstNode + 1) % broker.NodeCount;

    public async Task<IBusControl> StartAsync(
        Action<IRabbitMqBusFactoryConfigurator> configure,
        CancellationToken cancellation
    )
    {
        // A bus keeps the logger that is current, in this flow of execution, when the bus is made.
        LogContext.ConfigureCurrentLogContext(busLog);
        var bus = Bus.Factory.CreateUsingRabbitMq(configurator =>
        {
            broker.Configure(configurator, firstNode);
            configure(configurator);
        });
        try
        {
            await bus.StartAsync(cancellation);
            return bus;
        }
        catch
        {
            // A bus that failed to start would go on trying in the background.
            await StopAsync(bus);
            throw;
        }
    }
}
