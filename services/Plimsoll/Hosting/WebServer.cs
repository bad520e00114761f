using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Plimsoll.Commands;
using Plimsoll.Common;
using Plimsoll.Web.Serving;

namespace Plimsoll.Hosting;

/// <summary>Starts a command's web server, with the tokens of its environment.</summary>
internal static class WebServer
{
    /// <summary>Starts a server whose failures go to the terminal as text.</summary>
    /// <exception cref="BadInputException">It cannot, or may not, listen there.</exception>
    public static Task<WebApplication> StartAsync(
        string urls,
        Terminal terminal,
        Action<IServiceCollection> addServices,
        Action<WebApplication> map,
        CancellationToken cancellation
    ) => Create(urls, terminal, new ServiceLog(terminal, json: false)).StartAsync(addServices, map, cancellation);

    public static GuardedServer Create(string urls, Terminal terminal, ServiceLog log) =>
        new(urls, new AccessTokens(terminal.Variable), log, libraryLogs: log);
}
