using System.Security.Cryptography;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>
/// The weather forecasts that a site has had, as a digest for each time of issue. A file of forecasts is sent whole
/// whenever it changes, so most of its issues are not new.
/// </summary>
internal static class SeenForecasts
{
    private const int DigestBytes = 8;

    private static readonly LogKey<byte[]> Digests = new("issues") { Codec = ValueCodec.Bytes };

    /// <summary>When the newest weather forecast since a time was issued, if one was.</summary>
    public static long? NewestIssueTime(IStateReader state, long since) =>
        state.NumbersBetween(Digests, since, long.MaxValue).Max(issued => (long?)issued);

    /// <returns>Whether the forecast is new, or differs from the one that was issued at the same time.</returns>
    public static bool Add(IState state, WeatherForecast forecast)
    {
        var digest = SHA256.HashData(StoredJson.Plain.Encode(forecast))[..DigestBytes];
        var known = state.At(Digests, forecast.Issued);
        state.Put(Digests, forecast.Issued, digest);
        return known is null || !known.SequenceEqual(digest);
    }
}
