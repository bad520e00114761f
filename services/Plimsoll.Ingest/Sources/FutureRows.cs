namespace Plimsoll.Ingest.Sources;

/// <summary>Rows that are dated too far ahead of the clock to be taken.</summary>
/// <param name="Notice">What to tell the operator.</param>
/// <param name="Due">The Unix time from which the first of them can be taken.</param>
internal sealed record FutureRows(string Notice, long Due);
