using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OpenTelemetry.Metrics;
using Plimsoll.Commands;
using Plimsoll.Feeds;
using Plimsoll.Publish.Api;
using Plimsoll.Publish.Pages;

namespace Plimsoll.Hosting;

/// <summary>Serves the dashboard, the API, health and metrics for a pipeline.</summary>
internal static class WebServer
{
    private const int MaxRequestBytes = 64 * 1024;

    /// <exception cref="BadInputException">It cannot, or may not, listen there.</exception>
    public static async Task<WebApplication> StartAsync(Pipeline pipeline, string urls, Terminal terminal, bool live, string? banner, CancellationToken cancellation)
    {
        var access = new Access(urls, terminal.Variable(Access.TokenVariable));
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = MaxRequestBytes).UseUrls(access.Urls);
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, CommandLifetime>().AddSingleton(_ => new PipelineMetrics(pipeline, terminal.Clock));
        builder.Services.AddOpenTelemetry().WithMetrics(metrics => metrics.AddMeter(PipelineMetrics.MeterName).AddPrometheusExporter());

        var app = builder.Build();
        app.Services.GetRequiredService<PipelineMetrics>();
        app.Use(access.GuardAsync);
        app.MapDashboard();
        new ApiEndpoints(pipeline.Results, pipeline.HoldsOf, live ? (terminal.Clock, pipeline) : null, banner).Map(app);
        app.MapPrometheusScrapingEndpoint();
        app.MapGet(Access.HealthPath, () => pipeline.Runners.Sum(runner => runner.Store.Holds().Count) is var parked && parked == 0
            ? Results.Json(new { status = "ok" })
            : Results.Json(new { status = "parked", parked }, statusCode: StatusCodes.Status503ServiceUnavailable));
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error) when (error is IOException or SocketException or InvalidOperationException)
        {
            await app.DisposeAsync();
            throw new BadInputException($"cannot listen on {urls}: {error.GetBaseException().Message.TrimEnd('.')}. Choose another address with --urls.");
        }

        terminal.Error.WriteLine($"Dashboard: {string.Join(' ', app.Urls)}");
        return app;
    }

    /// <summary>Leaves Ctrl+C and SIGTERM to the command, which stops the stages before the server.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
