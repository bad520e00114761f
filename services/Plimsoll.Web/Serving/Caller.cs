namespace Plimsoll.Web.Serving;

/// <summary>Who made a request, as a feature of that request.</summary>
/// <param name="Name">The name of their token, which the audit trail keeps.</param>
/// <param name="MayOperate">Whether they may give commands, as well as read.</param>
internal sealed record Caller(string Name, bool MayOperate)
{
    /// <summary>Anyone on this machine, while no token is set. No token can have this name.</summary>
    public static Caller Local { get; } = new("(local)", MayOperate: true);

    /// <summary>Anyone who was turned away without being known. No token can have this name.</summary>
    public static Caller Stranger { get; } = new("(no valid token)", MayOperate: false);
}
