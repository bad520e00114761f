using System.Net;
using System.Text.Json;
using Plimsoll.Contracts;
using Plimsoll.Domain.Wording;
using Plimsoll.Publish.Delivery;

namespace Plimsoll.Publish.Hooks.Kinds;

/// <summary>
/// The way to Alertmanager. It believes the last post on an alert, whoever sent that and however old its news is. So
/// the end of an alert is withheld while this installation, or the other half of a pair, knows of something later.
/// </summary>
/// <param name="http">Reads and posts.</param>
/// <param name="timeout">The time for a whole attempt.</param>
internal sealed class AlertmanagerChannel(HttpChannel http, TimeSpan timeout) : IHookChannel
{
    // A firing goes out whether or not the question before it is answered, so that gets only a part of the time.
    private const double ShareOfTimeForQuestion = 0.25;

    public async Task<DeliveryAttempt> SendAsync(HookPost post, CancellationToken cancellation)
    {
        if (post.Present is not { } present)
        {
            return await http.SendAsync(post, cancellation);
        }

        var change = (AlertEvent)post.Messages[0].Message;
        if (change.Firing)
        {
            var known = await TryReadHeldAsync(post.Site, cancellation);
            return await http.PostAsync(post, AlertmanagerHook.Payload(post, known), cancellation);
        }

        if (present.WhyOutdated(change, post.Now) is { } why)
        {
            return DeliveryAttempt.Withheld(why);
        }

        try
        {
            var held = await ReadHeldAsync(post.Site, cancellation);
            var labels = AlertmanagerHook.Labels(change.Alert, post);
            var objection = held.Find(alert => alert.Has(labels)) is { } same ? WhatIsLater(same, change, post) : null;
            return objection is null ? await http.SendAsync(post, cancellation) : DeliveryAttempt.Withheld(objection);
        }
        catch (HttpRequestException error) when (!cancellation.IsCancellationRequested)
        {
            return HttpChannel.NoAnswer(error);
        }
    }

    private static bool IsOutage(HttpStatusCode status) =>
        status is HttpStatusCode.BadGateway or HttpStatusCode.ServiceUnavailable or HttpStatusCode.GatewayTimeout;

    private static string? WhatIsLater(HeldAlert held, AlertEvent end, HookPost post)
    {
        if (end.Reason is not null)
        {
            return null;
        }

        if (held.FiredAt(post.Now) is { } firedAt && firedAt > end.Time)
        {
            return $"Alertmanager holds a later firing, of {Phrases.Moment(firedAt)}";
        }

        var ownData = Math.Max(end.Time, post.Present!.NewestData(end.Alert) ?? end.Time);
        if (SitePresent.IsAllClear(end) && held.DataUntil(post.Now) is { } othersData && othersData > ownData)
        {
            return $"another installation still fires it on newer data, of {Phrases.Moment(othersData)}";
        }

        return null;
    }

    private async Task<List<HeldAlert>> TryReadHeldAsync(string site, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(ShareOfTimeForQuestion * timeout);
        try
        {
            return await ReadHeldAsync(site, limit.Token);
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            return [];
        }
    }

    /// <returns>None if the receiver takes posts only, as behind some proxies.</returns>
    /// <exception cref="HttpRequestException">It does not answer for now.</exception>
    private async Task<List<HeldAlert>> ReadHeldAsync(string site, CancellationToken cancellation)
    {
        using var answer = await http.GetAsync($"filter={Uri.EscapeDataString($"site=\"{site}\"")}", cancellation);
        if (IsOutage(answer.StatusCode))
        {
            answer.EnsureSuccessStatusCode();
        }

        try
        {
            var body = await answer.Content.ReadAsByteArrayAsync(cancellation);
            var held = JsonSerializer.Deserialize<HeldAlert?[]>(body, JsonSerializerOptions.Web) ?? [];
            return [.. held.OfType<HeldAlert>()];
        }
        catch (JsonException)
        {
            return [];
        }
    }
}
