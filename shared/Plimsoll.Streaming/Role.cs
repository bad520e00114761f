namespace Plimsoll.Streaming;

/// <summary>The stages, in the order of the chain.</summary>
internal enum Role
{
    Ingest,
    Fit,
    Simulate,
    Risk,
    Publish,
}
