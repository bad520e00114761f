using System.Threading.RateLimiting;

namespace Plimsoll.Web.Serving;

/// <summary>A feed, or a site's sensors, that others push data to.</summary>
/// <param name="Site">The site's name.</param>
/// <param name="Feed">The feed's name; null for the site's sensors.</param>
/// <param name="Token">What a push must present. It opens nothing else.</param>
/// <param name="Rate">Limits how often pushes are taken.</param>
/// <param name="MaxBytes">The largest body of one push.</param>
/// <param name="ReceiveAsync">Stores a body, and gives the number of its rows and its warnings.</param>
internal sealed record PushTarget(
    string Site,
    string? Feed,
    Token Token,
    RateLimiter Rate,
    int MaxBytes,
    Func<Stream, CancellationToken, Task<(int Accepted, string[] Warnings)>> ReceiveAsync
);
