using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Plimsoll.Common;
using Plimsoll.Feeds;
using Plimsoll.Ingest.Sources;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Api;

namespace Plimsoll.Hosting;

/// <summary>Something that others push to.</summary>
/// <param name="Site">Its site.</param>
/// <param name="Feed">Its feed; null for the site's sensors.</param>
/// <param name="Token">Its token, which opens nothing else.</param>
/// <param name="Rate">How often it may be pushed to.</param>
/// <param name="MaxBytes">The most in one push.</param>
/// <param name="ReceiveAsync">Stores a body, and gives the number of its rows and its warnings.</param>
internal sealed record PushTarget(
    string Site,
    string? Feed,
    Token Token,
    RateLimiter Rate,
    int MaxBytes,
    Func<Stream, CancellationToken, Task<(int Accepted, string[] Warnings)>> ReceiveAsync
);

/// <summary>The routes to which observations and samples are pushed.</summary>
internal sealed class PushEndpoints(List<PushTarget> targets)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    public void Map(IEndpointRouteBuilder routes)
    {
        routes
            .MapPost("/api/v1/sites/{site}/feeds/{feed}", (string site, string feed, HttpContext context) =>
                PushAsync(site, feed, context)
            )
            .WithMetadata(new Access.OwnToken());
        routes
            .MapPost("/api/v1/sites/{site}/sensors", (string site, HttpContext context) =>
                PushAsync(site, null, context)
            )
            .WithMetadata(new Access.OwnToken());
    }

    private async Task<IResult> PushAsync(string site, string? feed, HttpContext context)
    {
        // Without the token, nobody learns which sites and feeds there are.
        var receiver = targets.Find(known => known.Site == site && known.Feed == feed);
        if (receiver?.Token.IsPresentedBy(context.Request) != true)
        {
            // A large body that is left unread ends the connection, and the client must not send its next request there.
            context.Response.Headers.Connection = "close";
            context.Response.Headers.WWWAuthenticate = "Bearer";
            return ApiAnswers.Refuse(
                StatusCodes.Status401Unauthorized,
                "Send the header 'Authorization: Bearer TOKEN' with the token of this site's push feed or sensors, and check their names."
            );
        }

        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = receiver.MaxBytes;
        using var turn = receiver.Rate.AttemptAcquire();
        if (!turn.IsAcquired)
        {
            context.Response.Headers.RetryAfter = "1";
            return ApiAnswers.Refuse(
                StatusCodes.Status429TooManyRequests,
                $"A feed takes {Receiver.PerSecond} requests a second. Send several rows in each."
            );
        }

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        limit.CancelAfter(Patience);
        try
        {
            using var body = new MemoryStream();
            await context.Request.Body.CopyToAsync(body, limit.Token);
            body.Position = 0;
            var (accepted, warnings) = await receiver.ReceiveAsync(body, limit.Token);
            return TypedResults.Json(
                new { accepted, warnings },
                PublishedJson.Options,
                statusCode: StatusCodes.Status202Accepted
            );
        }
        catch (BadHttpRequestException error)
        {
            return ApiAnswers.Refuse(
                error.StatusCode,
                error.StatusCode == StatusCodes.Status413PayloadTooLarge
                    ? Content.TooLarge(feed ?? "sensors", receiver.MaxBytes).Message
                    : error.Message
            );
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
