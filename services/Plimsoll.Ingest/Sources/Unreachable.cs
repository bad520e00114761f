using Polly.Timeout;

namespace Plimsoll.Ingest.Sources;

/// <summary>Puts the failures that mean that a provider was not reached into an operator's words.</summary>
internal static class Unreachable
{
    /// <returns>Null for any other failure.</returns>
    public static string? Describe(Uri server, Exception error) =>
        CauseOf(error) is { } cause ? Describe(server, cause) : null;

    public static string Describe(Uri server, string cause) =>
        $"The provider at {server.Authority} is unreachable: {cause.TrimEnd('.')}. "
        + "Check the address, the network and any proxy.";

    private static string? CauseOf(Exception error) =>
        error switch
        {
            TimeoutRejectedException timeout => $"it gave no answer within {timeout.Timeout.TotalSeconds} s",
            OperationCanceledException { InnerException: TimeoutException } => "it does not take the connection",
            HttpRequestException { HttpRequestError: HttpRequestError.NameResolutionError } => "its name is not known",
            HttpRequestException
            {
                HttpRequestError: HttpRequestError.ConnectionError
                    or HttpRequestError.SecureConnectionError
                    or HttpRequestError.ProxyTunnelError
            } => error.GetBaseException().Message,
            _ => null,
        };
}
