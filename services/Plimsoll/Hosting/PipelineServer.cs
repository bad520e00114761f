using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;
using Plimsoll.Commands;
using Plimsoll.Web.Api;
using Plimsoll.Web.Pages;

namespace Plimsoll.Hosting;

/// <summary>The routes of a pipeline: health, metrics and what is parked for every role, and the API and the dashboard for Publish.</summary>
/// <param name="pipeline">The pipeline.</param>
/// <param name="deliveries">Its receivers.</param>
/// <param name="terminal">The command's surroundings.</param>
/// <param name="live">Whether it follows the clock and takes commands, as a replay does not.</param>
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

    public PushEndpoints? Push { get; init; }

    public Task<WebApplication> StartAsync(string urls, CancellationToken cancellation) =>
        WebServer.StartAsync(
            urls,
            terminal,
            services =>
                services
                    .AddSingleton(_ => new PipelineMetrics(meterName, pipeline, terminal.Clock))
                    .AddOpenTelemetry()
                    .WithMetrics(metrics => metrics.AddMeter(meterName).AddPrometheusExporter()),
            Map,
            cancellation
        );

    private void Map(WebApplication app)
    {
        app.Services.GetRequiredService<PipelineMetrics>();
        app.MapPrometheusScrapingEndpoint();

        // A parked site or a receiver that is down is no reason to restart the process, or to hide the dashboard.
        app.MapGet(Access.HealthPath, () => Results.Json(new { status = "ok" }));
        app.MapGet(Access.ReadyPath, () =>
            pipeline.Transport.Problem is null
                ? Results.Json(new { status = "ready" })
                : Results.Json(new { status = "no broker" }, statusCode: StatusCodes.Status503ServiceUnavailable)
        );
        app.MapGet(ParkedPath, () => ApiAnswers.Answer(Parked));
        app.MapPost($"{ParkedPath}/retry", (HttpRequest request) => ApiAnswers.AnswerAsync(async () =>
            {
                CommandEndpoints.RequireJson(request);
                await pipeline.RetryAsync(request.HttpContext.RequestAborted);
                return Parked();
            }));
        Push?.Map(app);
        if (pipeline.Results.Sites.Count == 0)
        {
            return;
        }

        app.MapDashboard();
        new QueryEndpoints(
            pipeline.Results,
            site => deliveries.ProblemsOf(site).Append(pipeline.Transport.Problem).OfType<string>(),
            live ? terminal.Clock : null,
            banner
        ).Map(app);
        if (live)
        {
            new CommandEndpoints(pipeline.Results, terminal.Clock, pipeline.SubmitAsync).Map(app);
        }
    }

    private List<ParkedWork> Parked() =>
        [
            .. pipeline.Runners.SelectMany(runner =>
                ParkedWork.Of(runner.Address, runner.Store.Holds(), runner.Store.Outbox)
            ),
        ];
}
