using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Plimsoll.TestHarness;

internal sealed record Seen(string Path, Dictionary<string, string> Headers, string Body, int Status, string Query);

/// <summary>
/// A web server on loopback that serves files as NDBC does, records every request, and misbehaves when told to.
/// </summary>
internal sealed class MockServer : IAsyncDisposable
{
    private readonly ConcurrentDictionary<string, ServedFile> files = new();
    private WebApplication app;
    private int versions;

    public string Url => app.Urls.Single();

    public ConcurrentQueue<Seen> Requests { get; } = new();

    /// <summary>Answers a request with a status for what its body says, unless it returns null.</summary>
    public Func<string, int?> AnswerBody { get; set; } = _ => null;

    /// <summary>Answers a request with a status, in place of the file, unless it returns null.</summary>
    public Func<HttpContext, Task<int?>> Answer { get; set; } = _ => Task.FromResult<int?>(null);

    public static async Task<MockServer> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var server = new MockServer { app = builder.Build() };
        server.app.Run(server.HandleAsync);
        await server.app.StartAsync(Check.Cancellation);
        return server;
    }

    public void Serve(string path, byte[] content)
    {
        var modified = DateTimeOffset.UnixEpoch.AddDays(Interlocked.Increment(ref versions));
        files[path] = new ServedFile(content, modified);
    }

    public void Serve(string path, string text) => Serve(path, System.Text.Encoding.UTF8.GetBytes(text));

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private async Task HandleAsync(HttpContext context)
    {
        var request = context.Request;
        var response = context.Response;
        var body = await new StreamReader(request.Body).ReadToEndAsync(context.RequestAborted);
        var file = files.GetValueOrDefault(request.Path);
        var status = AnswerBody(body) ?? await Answer(context);
        if (!response.HasStarted)
        {
            response.StatusCode = status ?? StatusOf(file, request);
        }

        var headers = request.Headers.ToDictionary(
            header => header.Key,
            header => $"{header.Value}",
            StringComparer.OrdinalIgnoreCase
        );
        var query = Uri.UnescapeDataString($"{request.QueryString}");
        Requests.Enqueue(new Seen(request.Path, headers, body, response.StatusCode, query));
        if (status is null && file is not null && response.StatusCode == 200)
        {
            response.GetTypedHeaders().LastModified = file.Modified;
            await response.Body.WriteAsync(file.Content, context.RequestAborted);
        }
    }

    private static int StatusOf(ServedFile file, HttpRequest request)
    {
        if (file is null)
        {
            return 404;
        }

        return request.GetTypedHeaders().IfModifiedSince >= file.Modified ? 304 : 200;
    }

    private sealed record ServedFile(byte[] Content, DateTimeOffset Modified);
}
