namespace Plimsoll.Ingest.Parts;

/// <summary>One usable value of one variable.</summary>
internal readonly record struct Reading(long Time, double Value);
