namespace Plimsoll.Ingest.Sources;

/// <summary>A source of observations that runs for as long as the service does.</summary>
internal interface ISource
{
    /// <summary>Completes once the source has made its first attempt, whatever came of it.</summary>
    Task Started { get; }

    Task RunAsync(CancellationToken cancellation);
}
