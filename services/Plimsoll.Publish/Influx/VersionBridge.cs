using System.Net;
using System.Net.Http.Headers;

namespace Plimsoll.Publish.Influx;

/// <summary>
/// Lets InfluxDB.Client, which knows only /api/v2/write, write to 1.x as well: that has /write instead before 1.8, and
/// does not make a database by itself.
/// </summary>
internal sealed class VersionBridge(InfluxAddress address, ColumnBudget budget)
    : DelegatingHandler(CreateInnerHandler())
{
    // Connections are renewed, so that a server that has moved to another IP address is found again.
    private static readonly TimeSpan ConnectionLifetime = TimeSpan.FromMinutes(5);

    private volatile bool isVersion1;

    private Uri Version1WriteUrl => new(address.Server, $"write?precision=s&db={Uri.EscapeDataString(address.Bucket)}");

    private Uri CreateDatabaseUrl
    {
        get
        {
            var name = address.Bucket.Replace("\\", "\\\\").Replace("\"", "\\\"");
            var statement = $"CREATE DATABASE \"{name}\"";
            return new Uri(address.Server, $"query?q={Uri.EscapeDataString(statement)}");
        }
    }

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        CancellationToken cancellationToken
    )
    {
        var lines = await request.Content!.ReadAsByteArrayAsync(cancellationToken);
        var type = request.Content.Headers.ContentType;
        var url = isVersion1 ? Version1WriteUrl : request.RequestUri!;
        var firstAnswer = await PostAsync(url, lines, type, cancellationToken);
        if (firstAnswer.StatusCode != HttpStatusCode.NotFound)
        {
            return firstAnswer;
        }

        var creation = await PostAsync(CreateDatabaseUrl, [], type, cancellationToken);
        creation.Dispose();
        var secondAnswer = await PostAsync(Version1WriteUrl, lines, type, cancellationToken);
        isVersion1 = secondAnswer.IsSuccessStatusCode;

        var wereLinesRead = secondAnswer.IsSuccessStatusCode || secondAnswer.StatusCode == HttpStatusCode.BadRequest;
        if (wereLinesRead)
        {
            firstAnswer.Dispose();
            return secondAnswer;
        }

        // Neither way works, and the first answer is the one that names the missing bucket.
        secondAnswer.Dispose();
        return firstAnswer;
    }

    private static SocketsHttpHandler CreateInnerHandler() =>
        new() { AllowAutoRedirect = false, PooledConnectionLifetime = ConnectionLifetime };

    private async Task<HttpResponseMessage> PostAsync(
        Uri url,
        byte[] body,
        MediaTypeHeaderValue? type,
        CancellationToken cancellation
    )
    {
        using var post = new HttpRequestMessage(HttpMethod.Post, url);
        post.Headers.Authorization = address.Authorization;
        post.Content = new ByteArrayContent(body);
        post.Content.Headers.ContentType = type;
        var answer = await base.SendAsync(post, cancellation);
        budget.Learn(answer.Headers);
        return answer;
    }
}
