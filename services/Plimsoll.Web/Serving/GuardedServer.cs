using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Plimsoll.Common;

namespace Plimsoll.Web.Serving;

/// <summary>A web server behind an <see cref="AccessGuard"/>, whose failures are logged.</summary>
/// <param name="urls">Where to listen.</param>
/// <param name="tokens">The secrets of which a request must present one, if there are any.</param>
/// <param name="log">Takes the exceptions of routes.</param>
/// <param name="libraryLogs">Takes ASP.NET Core's own entries.</param>
internal sealed class GuardedServer(string urls, AccessTokens tokens, ILogger log, ILoggerProvider libraryLogs)
{
    /// <summary>Commands are small. A route that takes data raises the limit for its own requests.</summary>
    public const int MaxRequestBytes = 64 * 1024;

    // The host logs only its failure to start, which the user is told of in plainer words.
    private const string HostLogCategory = "Microsoft.Extensions.Hosting";

    /// <inheritdoc cref="AccessGuard.CommandRefused"/>
    public Action<HttpContext, Caller, int>? CommandRefused { get; set; }

    /// <exception cref="BadInputException">It cannot, or may not, listen there.</exception>
    public async Task<WebApplication> StartAsync(
        Action<IServiceCollection> addServices,
        Action<WebApplication> map,
        CancellationToken cancellation
    )
    {
        var addresses = ListenAddress.ParseAll(urls);
        var guard = new AccessGuard(addresses, tokens) { CommandRefused = CommandRefused };
        var builder = CreateBuilder(addresses);
        addServices(builder.Services);

        var app = builder.Build();
        app.Use(new RouteFailures(log).CatchAsync);
        app.Use(guard.GuardAsync);
        map(app);
        try
        {
            await app.StartAsync(cancellation);
            return app;
        }
        catch (Exception error) when (error is IOException or SocketException or InvalidOperationException)
        {
            await app.DisposeAsync();
            var cause = error.GetBaseException().Message.TrimEnd('.');
            throw new BadInputException($"cannot listen on {urls}: {cause}. Choose another address with --urls.");
        }
    }

    private WebApplicationBuilder CreateBuilder(ListenAddress[] addresses)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore();
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Limits.MaxRequestBodySize = MaxRequestBytes;
            foreach (var address in addresses)
            {
                address.AddTo(kestrel);
            }
        });
        builder.Logging.AddProvider(libraryLogs);
        builder.Logging.AddFilter(HostLogCategory, LogLevel.None);
        builder.Services.AddRoutingCore();
        builder.Services.AddSingleton<IHostLifetime, CommandLifetime>();
        return builder;
    }

    /// <summary>Leaves Ctrl+C and SIGTERM to the command, which stops the stages before the server.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
