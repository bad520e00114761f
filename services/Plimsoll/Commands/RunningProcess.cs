using System.CommandLine;
using System.Net.Http.Json;
using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Hosting;
using Plimsoll.Publish.Results;

namespace Plimsoll.Commands;

/// <summary>The API of a process that is running, for the commands that speak to one.</summary>
internal sealed class RunningProcess(Terminal terminal)
{
    public Option<string> Url { get; } =
        Flags.Setting(terminal, "--url", "Where the process listens.", Flags.DefaultUrl, recursive: true);

    /// <summary>Posts a body, or with none, only asks.</summary>
    /// <exception cref="BadInputException">It refuses what was asked.</exception>
    public async Task<T> AskAsync<T>(ParseResult parsed, string path, object? body, CancellationToken cancellation)
    {
        var server = WebAddress.Parse(parsed.GetValue(Url))
            ?? throw new BadInputException($"--url must be an address such as {Flags.DefaultUrl}.");
        var token = terminal.Variable(Access.TokenVariable);
        using var http = new HttpClient
        {
            BaseAddress = server.Under(""),
            DefaultRequestHeaders = { Authorization = string.IsNullOrEmpty(token) ? null : new("Bearer", token) },
        };
        try
        {
            using var response = await (
                body is null
                    ? http.GetAsync(path, cancellation)
                    : http.PostAsJsonAsync(path, body, PublishedJson.Options, cancellation)
            );
            return
                (int)response.StatusCode is 400 or 404 or 409
                && (await response.Content.ReadFromJsonAsync<Refusal>(PublishedJson.Options, cancellation))?.Error
                    is { } error
                ? throw new BadInputException(TextFile.Excerpt(error, 1000))
                : await response
                    .EnsureSuccessStatusCode()
                    .Content.ReadFromJsonAsync<T>(PublishedJson.Options, cancellation)
                    ?? throw new JsonException("The answer is empty.");
        }
        catch (Exception error) when (error is HttpRequestException or JsonException)
        {
            throw new PipelineException(
                $"{http.BaseAddress} gave no answer: {error.Message} Is Plimsoll running there, and is {Access.TokenVariable} set if it needs one?"
            );
        }
    }

    private sealed record Refusal(string? Error);
}
