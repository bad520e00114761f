using System.Net;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Ingest.Sources;

/// <summary>
/// The outcome of a download: observations, or a problem, or neither when the file is absent, empty or unchanged.
/// </summary>
/// <param name="Status">The server's answer; null if it gave none.</param>
internal sealed record Download(HttpStatusCode? Status)
{
    /// <summary>In time order.</summary>
    public List<Observation>? Observations { get; init; }

    /// <summary>The rows that were skipped for their dates; null if there are none.</summary>
    public FutureRows? Future { get; init; }

    /// <summary>What went wrong, for the operator.</summary>
    public string? Problem { get; init; }

    /// <summary>The start of the answer with which the server refused the request.</summary>
    public string Refusal { get; init; } = "";

    /// <summary>When the server says that the file last changed.</summary>
    public DateTimeOffset? Modified { get; init; }

    public bool IsAbsent => Status == HttpStatusCode.NotFound;
}
