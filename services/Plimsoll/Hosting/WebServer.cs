using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Plimsoll.Commands;
using Plimsoll.Common;

namespace Plimsoll.Hosting;

/// <summary>A web server behind the rules of <see cref="Access"/>.</summary>
internal static class WebServer
{
    private const int MaxRequestBytes = 64 * 1024;

    /// <exception cref="BadInputException">It cannot, or may not, listen there.</exception>
    public static async Task<WebApplication> StartAsync(
        string urls,
        Terminal terminal,
        Action<IServiceCollection> addServices,
        Action<WebApplication> map,
        CancellationToken cancellation
    )
    {
        var access = new Access(urls, terminal.Variable(Access.TokenVariable));
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = MaxRequestBytes)
            .UseUrls(access.Urls);
        addServices(builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, CommandLifetime>());
        var app = builder.Build();
        app.Use(access.GuardAsync);
        map(app);
        try
        {
            await app.StartAsync(cancellation);
            return app;
        }
        catch (Exception error) when (error is IOException or SocketException or InvalidOperationException)
        {
            await app.DisposeAsync();
            throw new BadInputException(
                $"cannot listen on {urls}: {error.GetBaseException().Message.TrimEnd('.')}. Choose another address with --urls."
            );
        }
    }

    /// <summary>Leaves Ctrl+C and SIGTERM to the command, which stops the stages before the server.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
