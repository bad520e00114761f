using System.Net;

namespace Plimsoll.Publish.Influx;

/// <summary>
/// Lets InfluxDB.Client, which knows only /api/v2/write, write to 1.x as well: that has /write instead before 1.8, and
/// does not make a database by itself.
/// </summary>
internal sealed class VersionBridge(InfluxAddress address)
    : DelegatingHandler(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) }
    )
{
    private volatile bool legacy;

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        CancellationToken cancellationToken
    )
    {
        var lines = await request.Content!.ReadAsByteArrayAsync(cancellationToken);
        async Task<HttpResponseMessage> PostAsync(Uri url, byte[] body)
        {
            using var post = new HttpRequestMessage(HttpMethod.Post, url)
            {
                Content = new ByteArrayContent(body),
                Headers = { Authorization = address.Authorization },
            };
            post.Content.Headers.ContentType = request.Content.Headers.ContentType;
            return await base.SendAsync(post, cancellationToken);
        }

        var legacyWrite = new Uri(address.Server, $"write?precision=s&db={Uri.EscapeDataString(address.Bucket)}");
        var response = await PostAsync(legacy ? legacyWrite : request.RequestUri!, lines);
        if (response.StatusCode != HttpStatusCode.NotFound)
        {
            return response;
        }

        var create = $"CREATE DATABASE \"{address.Bucket.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";
        (await PostAsync(new Uri(address.Server, $"query?q={Uri.EscapeDataString(create)}"), [])).Dispose();
        var second = await PostAsync(legacyWrite, lines);
        legacy = second.IsSuccessStatusCode;

        // If neither way works, the first answer is the one that names the missing bucket.
        (legacy || second.StatusCode == HttpStatusCode.BadRequest ? response : second).Dispose();
        return legacy || second.StatusCode == HttpStatusCode.BadRequest ? second : response;
    }
}
