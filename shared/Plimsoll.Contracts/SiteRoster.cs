using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>Publish has begun to serve a site under its present file, at a start or after an edit.</summary>
internal sealed record SiteTakenUp([property: JsonPropertyName("time")] long Time) : Message;

/// <summary>A site's file has gone, so the site is no longer watched.</summary>
internal sealed record SiteRemoved([property: JsonPropertyName("time")] long Time) : Message;
