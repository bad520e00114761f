using System.CommandLine;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Hosting;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Api;
using Plimsoll.Web.Serving;

namespace Plimsoll.Commands;

/// <summary>The API of a process that is running, for the commands that speak to one.</summary>
internal sealed class RunningProcess(Terminal terminal)
{
    private const int LongestError = 1000;

    public Option<string> Url { get; } =
        Flags.Setting(terminal, "--url", "Where the process listens.", Flags.DefaultUrl, recursive: true);

    /// <summary>Posts a body, or with none, only asks.</summary>
    /// <exception cref="BadInputException">The process refuses what was asked.</exception>
    public async Task<T> AskAsync<T>(ParseResult parsed, string path, object? body, CancellationToken cancellation)
    {
        using var http = NewClient(parsed);
        try
        {
            using var response = body is null
                ? await http.GetAsync(path, cancellation)
                : await http.PostAsJsonAsync(path, body, PublishedJson.Options, cancellation);
            return await ReadAsync<T>(response, cancellation);
        }
        catch (Exception error) when (error is HttpRequestException or JsonException)
        {
            throw new PipelineException(
                $"{http.BaseAddress} gave no answer: {error.Message} "
                    + $"Is Plimsoll running there, and is {AccessTokens.SingleVariable} set if it needs one?"
            );
        }
    }

    private static async Task<T> ReadAsync<T>(HttpResponseMessage response, CancellationToken cancellation)
    {
        var isRefused =
            response.StatusCode
            is HttpStatusCode.BadRequest
                or HttpStatusCode.Forbidden
                or HttpStatusCode.NotFound
                or HttpStatusCode.Conflict;
        if (isRefused)
        {
            var refusal = await response.Content.ReadFromJsonAsync<ErrorBody>(PublishedJson.Options, cancellation);
            if (refusal?.Error is { } error)
            {
                throw new BadInputException(TextFile.Excerpt(error, LongestError));
            }
        }

        response.EnsureSuccessStatusCode();
        var answer = await response.Content.ReadFromJsonAsync<T>(PublishedJson.Options, cancellation);
        return answer ?? throw new JsonException("The answer is empty.");
    }

    private HttpClient NewClient(ParseResult parsed)
    {
        var server = WebAddress.Parse(parsed.GetValue(Url))
            ?? throw new BadInputException($"--url must be an address such as {Flags.DefaultUrl}.");
        var http = new HttpClient { BaseAddress = server.Under("") };
        if (Secrets.ReadVerbatim(terminal.Variable, AccessTokens.SingleVariable)?.Trim() is { Length: > 0 } token)
        {
            http.DefaultRequestHeaders.Authorization = new("Bearer", token);
        }

        return http;
    }
}
