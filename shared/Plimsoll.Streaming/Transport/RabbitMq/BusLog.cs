using System.Net.Sockets;
using MassTransit;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client.Exceptions;

namespace Plimsoll.Streaming.Transport.RabbitMq;

/// <summary>
/// The logger that MassTransit is given. MassTransit calls it an error whenever a message is cut off. Here that loses
/// nothing, since the message comes again: so it is a warning in an outage, and not worth a line during a stop.
/// </summary>
/// <param name="log">Takes what is left.</param>
/// <param name="closing">Cancelled when the transport begins to stop.</param>
internal sealed class BusLog(ILogger log, CancellationToken closing) : ILogger
{
    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => !closing.IsCancellationRequested && log.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        if (IsEnabled(logLevel))
        {
            log.Log(IsOutage(exception) ? LogLevel.Warning : logLevel, eventId, state, exception, formatter);
        }
    }

    private static bool IsOutage(Exception? exception)
    {
        for (var cause = exception; cause is not null; cause = cause.InnerException)
        {
            var isOfBroker = cause is ConnectionException or TransportException or RabbitMQClientException;
            var isOfNetwork = cause is IOException or SocketException or TimeoutException;
            var isCutOff = cause is OperationCanceledException or ObjectDisposedException;
            if (isOfBroker || isOfNetwork || isCutOff)
            {
                return true;
            }
        }

        return false;
    }
}
