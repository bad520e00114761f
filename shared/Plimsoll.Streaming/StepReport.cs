using Plimsoll.Common;

namespace Plimsoll.Streaming;

/// <summary>A step that was stored.</summary>
/// <param name="Site">The site's name.</param>
/// <param name="Work">How long the stage took.</param>
/// <param name="Lag">How long ago the step's input entered Ingest.</param>
/// <param name="Outputs">The messages that the stage made.</param>
internal sealed record StepReport(string Site, TimeSpan Work, TimeSpan Lag, IReadOnlyList<Message> Outputs);
