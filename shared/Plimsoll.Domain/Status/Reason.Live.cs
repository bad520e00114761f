namespace Plimsoll.Domain.Status;

// The words for what befalls live data.
internal sealed partial record Reason
{
    /// <summary>Said of a whole row: its step held more seas than are judged one by one.</summary>
    public static Reason Thinned { get; } = new("thinned");

    /// <summary>Said of a whole row: an operator has retracted or replaced values of its step.</summary>
    public static Reason Corrected { get; } = new("corrected");

    /// <summary>Said of a whole row: its data came or changed too late for some of its figures to follow.</summary>
    public static Reason Revised { get; } = new("revised");
}
