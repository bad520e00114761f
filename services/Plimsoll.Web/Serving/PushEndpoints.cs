using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Plimsoll.Common;
using Plimsoll.Feeds;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Api;

namespace Plimsoll.Web.Serving;

/// <summary>The routes to which observations and samples are pushed.</summary>
/// <param name="targets">The feeds and sensors that take pushes.</param>
/// <param name="requestsPerSecond">The rate that their limiters allow, which a client that exceeds it is told.</param>
internal sealed class PushEndpoints(IEnumerable<PushTarget> targets, int requestsPerSecond)
{
    private static readonly TimeSpan LongestPush = TimeSpan.FromSeconds(30);

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost("/api/v1/sites/{site}/feeds/{feed}", PushToFeedAsync).WithMetadata(new AccessGuard.OwnToken());
        routes.MapPost("/api/v1/sites/{site}/sensors", PushToSensorsAsync).WithMetadata(new AccessGuard.OwnToken());
    }

    private Task<IResult> PushToFeedAsync(string site, string feed, HttpContext context) =>
        PushAsync(site, feed, context);

    private Task<IResult> PushToSensorsAsync(string site, HttpContext context) => PushAsync(site, feed: null, context);

    private async Task<IResult> PushAsync(string site, string? feed, HttpContext context)
    {
        // An unknown name gets the same answer as a wrong token, so that nobody learns which sites and feeds there are.
        var target = targets.FirstOrDefault(known => known.Site == site && known.Feed == feed);
        if (target is null || !target.Token.IsPresentedBy(context.Request))
        {
            // A large body that is left unread ends the connection, so the client must not use it again.
            context.Response.Headers.Connection = "close";
            context.Response.Headers.WWWAuthenticate = "Bearer";
            return ApiAnswers.Refuse(
                StatusCodes.Status401Unauthorized,
                "Send the header 'Authorization: Bearer TOKEN' with the token of this site's push feed or sensors, "
                    + "and check their names."
            );
        }

        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = target.MaxBytes;
        using var lease = target.Rate.AttemptAcquire();
        if (!lease.IsAcquired)
        {
            context.Response.Headers.RetryAfter = "1";
            return ApiAnswers.Refuse(
                StatusCodes.Status429TooManyRequests,
                $"A feed takes {requestsPerSecond} requests a second. Send several rows in each."
            );
        }

        return await StoreBodyAsync(target, context);
    }

    private static async Task<IResult> StoreBodyAsync(PushTarget target, HttpContext context)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        timeout.CancelAfter(LongestPush);
        try
        {
            using var body = new MemoryStream();
            await context.Request.Body.CopyToAsync(body, timeout.Token);
            body.Position = 0;
            var (accepted, warnings) = await target.ReceiveAsync(body, timeout.Token);
            return TypedResults.Json(
                new { accepted, warnings },
                PublishedJson.Options,
                statusCode: StatusCodes.Status202Accepted
            );
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            var tooLarge = FileBytes.TooLarge(target.Feed ?? "sensors", target.MaxBytes);
            return ApiAnswers.Refuse(error.StatusCode, tooLarge.Message);
        }
        catch (BadHttpRequestException error)
        {
            return ApiAnswers.Refuse(error.StatusCode, error.Message);
        }
        catch (BadInputException error)
        {
            return ApiAnswers.Refuse(StatusCodes.Status400BadRequest, error.Message);
        }
        catch (OperationCanceledException)
        {
            return ApiAnswers.Refuse(
                StatusCodes.Status503ServiceUnavailable,
                "The rows were not stored in time. Send them again: none is counted twice."
            );
        }
    }
}
