using Plimsoll.Common;

namespace Plimsoll.Streaming;

/// <summary>
/// An output by which the first stage has all later ones rebuilt from its log, as after a correction. It is neither
/// stored nor passed on, and pages nobody.
/// </summary>
/// <param name="Reason">Why, as the end of a sentence.</param>
internal sealed record RebuildWanted(string Reason) : Message;
