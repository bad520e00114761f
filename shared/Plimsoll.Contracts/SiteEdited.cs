using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>
/// A process has taken up a changed site file, so the newest row must be made again. Each process of a site sends one
/// to Ingest, and the last therefore passes through stages that all have the new file.
/// </summary>
internal sealed record SiteEdited([property: JsonPropertyName("time")] long Time) : Message;
