using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Plimsoll.Commands;
using Plimsoll.Ingest.Sources;
using Plimsoll.Web.Serving;

namespace Plimsoll.Hosting.Live;

/// <summary>What all partitions and sites of a live process share.</summary>
/// <param name="Pipeline">The stages.</param>
/// <param name="Deliveries">The receivers of their results.</param>
/// <param name="Client">Shared by all feeds, so that a server gets one request at a time.</param>
/// <param name="NdbcUrl">The NDBC server for feeds that name none.</param>
/// <param name="Terminal">The command's surroundings.</param>
/// <param name="Log">The service's log.</param>
internal sealed record LiveContext(
    Pipeline Pipeline,
    Deliveries Deliveries,
    PoliteClient Client,
    Uri NdbcUrl,
    Terminal Terminal,
    ILogger Log
)
{
    public PipelineSettings Settings => Pipeline.Settings;

    public SavedSites SavedSites { get; } = new(Pipeline.Settings);

    /// <summary>Every site that was read, those of other processes too. No solver is given their secrets.</summary>
    public SiteList AllSites { get; } = new();

    /// <summary>The feeds and sensors that take pushes, by site.</summary>
    public ConcurrentDictionary<string, IReadOnlyList<PushTarget>> PushTargets { get; } = new();

    public LiveFeeds NewFeeds() => new(Pipeline, Client, NdbcUrl, Terminal, Log);
}
