using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;
using Plimsoll.Commands;
using Plimsoll.Common;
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

    private Journal Journal => new(pipeline.Settings.DataFolder);

    public Task<WebApplication> StartAsync(string urls, ServiceLog log, CancellationToken cancellation)
    {
        var server = WebServer.Create(urls, terminal, log);
        var trail = new AuditTrail(Journal, pipeline.Results, OwnAddress, log);
        if (live)
        {
            server.CommandRefused = new RefusalAuditor(trail, terminal.Clock, log).Record;
        }

        return server.StartAsync(AddMetrics, app => Map(app, trail, log), cancellation);
    }

    private Address OwnAddress()
    {
        var partition = pipeline.Runners.Min(runner => (int?)runner.Address.Partition) ?? 0;
        return new Address(pipeline.Settings.Roles.Max(), partition);
    }

    private void AddMetrics(IServiceCollection services)
    {
        services.AddSingleton(_ => new PipelineMetrics(meterName, pipeline, terminal.Clock));
        services.AddOpenTelemetry().WithMetrics(metrics => metrics.AddMeter(meterName).AddPrometheusExporter());
    }

    private void Map(WebApplication app, AuditTrail trail, ServiceLog log)
    {
        var audit = new AuditEndpoints(trail, Journal, pipeline.Results);
        MapOperations(app);
        if (live)
        {
            app.Use(new CommandAuditor(trail, terminal.Clock, log).AuditAsync);
            audit.MapProcess(app);
            new PushEndpoints(PushTargets, Receiver.PerSecond).Map(app);
        }

        if (pipeline.Settings.Runs(Role.Publish))
        {
            MapResults(app, audit);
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

    private void MapResults(WebApplication app, AuditEndpoints audit)
    {
        app.MapDashboard();
        new QueryEndpoints(pipeline.Results, ProblemsOf, live ? terminal.Clock : null, banner).Map(app);
        if (live)
        {
            audit.MapSites(app);
            new CommandEndpoints(pipeline.Results, terminal.Clock, pipeline.SubmitAsync, TellPublishAsync).Map(app);
        }
    }

    private async Task TellPublishAsync(string site, Message command, CancellationToken cancellation)
    {
        var address = Address.ForSite(Role.Publish, site);
        var publisher = pipeline.Runners.FirstOrDefault(runner => runner.Address == address);
        if (publisher is null || !await publisher.ReportAsync(site, command, cancellation))
        {
            const string Refusal = "The site's results cannot be written for now, so the command was not taken.";
            throw new BadHttpRequestException(Refusal, StatusCodes.Status503ServiceUnavailable);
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
