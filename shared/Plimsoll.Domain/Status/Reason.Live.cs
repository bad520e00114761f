namespace Plimsoll.Domain.Status;

// The words for what befalls live data.
internal sealed partial record Reason
{
    /// <summary>Said of a whole row: its step held more seas than are judged one by one.</summary>
    public static Reason Thinned { get; } = new("thinned");
}
