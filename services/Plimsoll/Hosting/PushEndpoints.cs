using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Plimsoll.Feeds;
using Plimsoll.Ingest.Sources;
using Plimsoll.Publish.Api;

namespace Plimsoll.Hosting;

/// <summary>The route to which observations are pushed. Each feed has a token of its own, which opens nothing else.</summary>
internal sealed class PushEndpoints(List<(Receiver Receiver, Token Token)> feeds)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    public void Map(IEndpointRouteBuilder routes) => routes
        .MapPost("/api/v1/sites/{site}/feeds/{feed}", (string site, string feed, HttpContext context) => PushAsync(site, feed, context))
        .WithMetadata(new Access.OwnToken());

    private async Task<IResult> PushAsync(string site, string feed, HttpContext context)
    {
        // Without the token, nobody learns which sites and feeds there are.
        var (receiver, token) = feeds.Find(known => known.Receiver.Inlet.Site.Name == site && known.Receiver.Inlet.Feed.Name == feed);
        if (token?.IsPresentedBy(context.Request) != true)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
            return ApiAnswers.Refuse(StatusCodes.Status401Unauthorized, "Send the header 'Authorization: Bearer TOKEN' with the token of this site's push feed, and check their names.");
        }

        using var turn = receiver.Rate.AttemptAcquire();
        if (!turn.IsAcquired)
        {
            context.Response.Headers.RetryAfter = "1";
            return ApiAnswers.Refuse(StatusCodes.Status429TooManyRequests, $"A feed takes {Receiver.PerSecond} requests a second. Send several rows in each.");
        }

        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = Receiver.MaxBytes;
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        limit.CancelAfter(Patience);
        try
        {
            using var body = new MemoryStream();
            await context.Request.Body.CopyToAsync(body, limit.Token);
            body.Position = 0;
            var (accepted, warnings) = await receiver.ReceiveAsync(feed, body, limit.Token);
            return TypedResults.Json(new { accepted, warnings }, Views.Json, statusCode: StatusCodes.Status202Accepted);
        }
        catch (BadHttpRequestException error)
        {
            return ApiAnswers.Refuse(error.StatusCode, error.StatusCode == StatusCodes.Status413PayloadTooLarge ? Content.TooLarge(feed, Receiver.MaxBytes).Message : error.Message);
        }
        catch (BadInputException error)
        {
            return ApiAnswers.Refuse(StatusCodes.Status400BadRequest, error.Message);
        }
        catch (OperationCanceledException)
        {
            return ApiAnswers.Refuse(StatusCodes.Status503ServiceUnavailable, "The rows were not stored in time. Send them again: none is counted twice.");
        }
    }
}
