namespace Plimsoll.Domain.Status;

internal sealed partial record Reason
{
    /// <summary>These sensors have reached the end of their range, so their peaks are cut off.</summary>
    public static Reason Saturated { get; } = new("saturated");
}
