using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Plimsoll.Domain.Assets;
using Plimsoll.Feeds.Text;
using Plimsoll.Publish.Results;

namespace Plimsoll.Web.Api;

/// <summary>The body of an answer that refuses a request.</summary>
internal sealed record ErrorBody(string Error);

/// <summary>What every route does alike: find what the path names, and turn a bad request into a JSON error.</summary>
internal static class ApiAnswers
{
    public static JsonHttpResult<ErrorBody> Refuse(int status, string message) =>
        TypedResults.Json(new ErrorBody(message), PublishedJson.Options, statusCode: status);

    public static Task<IResult> Answer(Func<object> view) => AnswerAsync(() => Task.FromResult(view()));

    public static async Task<IResult> AnswerAsync(Func<Task<object>> view)
    {
        try
        {
            var answer = await view();
            return answer as IResult ?? TypedResults.Json(answer, PublishedJson.Options);
        }
        catch (BadHttpRequestException refusal)
        {
            return Refuse(refusal.StatusCode, refusal.Message);
        }
    }

    public static SiteResults Site(this ResultStore store, string site) =>
        store.Find(site) ?? throw NotFound($"There is no site '{TextFile.Excerpt(site)}' in this process.");

    public static Asset Asset(this SiteResults results, string asset) =>
        results.Site.Assets.FirstOrDefault(known => known.Name == asset)
        ?? throw NotFound($"{results.Site.Name} has no asset '{TextFile.Excerpt(asset)}'.");

    public static BadHttpRequestException NotFound(string message) => new(message, StatusCodes.Status404NotFound);

    public static BadHttpRequestException Conflict(string message) => new(message, StatusCodes.Status409Conflict);
}
