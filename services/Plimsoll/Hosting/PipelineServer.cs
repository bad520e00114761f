using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;
using Plimsoll.Commands;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Sources;
using Plimsoll.Publish;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;
using Plimsoll.Web.Api;
using Plimsoll.Web.Audit;
using Plimsoll.Web.Pages;
using Plimsoll.Web.Serving;

namespace Plimsoll.Hosting;

/// <summary>
/// The routes of a pipeline. Every role serves its health, its metrics and what it has parked. Publish also serves the
/// API and the dashboard.
/// </summary>
/// <param name="pipeline">The stages of this process.</param>
/// <param name="deliveries">The receivers of their results.</param>
/// <param name="terminal">The command's surroundings.</param>
/// <param name="live">Whether the pipeline follows the clock and takes commands, as a replay does not.</param>
/// <param name="banner">A label for every page.</param>
internal sealed class PipelineServer(
    Pipeline pipeline,
    Deliveries deliveries,
    Terminal terminal,
    bool live,
    string? banner = null
)
{
    public const string ParkedPath = "/api/v1/parked";

    private readonly string meterName = PipelineMetrics.NewName();

    /// <summary>The feeds and sensors that a live pipeline takes pushes for.</summary>
    public IEnumerable<PushTarget> PushTargets { get; init; } = [];

    public Task<WebApplication> StartAsync(string urls, ServiceLog log, CancellationToken cancellation) =>
        WebServer.Create(urls, terminal, log).StartAsync(AddMetrics, app => Map(app, log), cancellation);

    private void AddMetrics(IServiceCollection services)
    {
        services.AddSingleton(_ => new PipelineMetrics(meterName, pipeline, terminal.Clock));
        services.AddOpenTelemetry().WithMetrics(metrics => metrics.AddMeter(meterName).AddPrometheusExporter());
    }

    private void Map(WebApplication app, ServiceLog log)
    {
        MapOperations(app);
        if (live)
        {
            new PushEndpoints(PushTargets, Receiver.PerSecond).Map(app);
        }

        if (pipeline.Settings.Runs(Role.Publish))
        {
            MapResults(app, log);
        }
    }

    private void MapOperations(WebApplication app)
    {
        // Asking for the instruments makes them, and the server disposes of them when it stops.
        app.Services.GetRequiredService<PipelineMetrics>();
        app.MapPrometheusScrapingEndpoint();

        // A parked site or a receiver that is down is no reason to restart the process, or to hide the dashboard.
        app.MapGet(AccessGuard.HealthPath, () => Results.Json(new { status = "ok" }));
        app.MapGet(AccessGuard.ReadyPath, Readiness);
        app.MapGet(ParkedPath, () => ApiAnswers.Answer(ListParked));
        app.MapPost($"{ParkedPath}/retry", (HttpRequest request) => ApiAnswers.AnswerAsync(() => RetryAsync(request)));
    }

    private void MapResults(WebApplication app, ServiceLog log)
    {
        app.MapDashboard();
        new QueryEndpoints(pipeline.Results, ProblemsOf, live ? terminal.Clock : null, banner).Map(app);
        if (live)
        {
            new AuditEndpoints(new Journal(pipeline.Settings.DataFolder), pipeline.Results, terminal.Clock, log).Map(
                app
            );
            new CommandEndpoints(pipeline.Results, terminal.Clock, pipeline.SubmitAsync).Map(app);
        }
    }

    private IResult Readiness()
    {
        if (pipeline.TransportProblem is not null)
        {
            return Results.Json(new { status = "no broker" }, statusCode: StatusCodes.Status503ServiceUnavailable);
        }

        return Results.Json(new { status = "ready" });
    }

    private IEnumerable<string> ProblemsOf(Site site)
    {
        var summary = pipeline.Results.Find(site.Name)?.Summary();
        var warnings = summary is null ? [] : ServiceAlerts.Warnings(summary).Select(warning => warning.Summary);
        return warnings.Concat(deliveries.ProblemsOf(site)).Append(pipeline.TransportProblem).OfType<string>();
    }

    private async Task<object> RetryAsync(HttpRequest request)
    {
        CommandEndpoints.RequireJson(request);
        await pipeline.RetryAsync(request.HttpContext.RequestAborted);
        return ListParked();
    }

    private List<ParkedWork> ListParked() => [.. pipeline.Runners.SelectMany(ParkedWork.ListAt)];
}
