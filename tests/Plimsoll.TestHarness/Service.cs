using System.Text.Json;
using System.Text.RegularExpressions;
using Plimsoll.Commands;

namespace Plimsoll.TestHarness;

/// <summary>
/// A command that serves the API, running in this process on a free loopback port until it is disposed.
/// </summary>
internal sealed class Service : IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly Transcript log = new();
    private Task<int> exit;

    public HttpClient Http { get; } = new();

    public string Log => log.ToString();

    public static async Task<Service> StartAsync(
        string[] args,
        TimeProvider clock = null,
        Dictionary<string, string> environment = null
    )
    {
        var service = new Service();
        var terminal = new Terminal(TextWriter.Null, service.log, name => environment?.GetValueOrDefault(name))
        {
            Clock = clock ?? TimeProvider.System,
        };
        service.exit = Task.Run(() =>
            CommandLine.RunAsync([.. args, "--urls", "http://127.0.0.1:0"], terminal, service.stop.Token)
        );
        await Check.EventuallyAsync(() => service.exit.IsCompleted || AddressIn(service.Log) is not null, "a start");
        Assert.False(service.exit.IsCompleted, service.Log);
        service.Http.BaseAddress = AddressIn(service.Log);
        return service;
    }

    public static Uri AddressIn(string log) =>
        Regex.Match(log, @"http://127\.0\.0\.1:\d+(?=\D)") is { Success: true } match ? new Uri(match.Value) : null;

    public async Task<JsonElement> GetAsync(string path) =>
        JsonSerializer.Deserialize<JsonElement>(await TextAsync($"/api/v1/{path}"));

    /// <summary>The rows of the last year of an asset of the site bering.</summary>
    public async Task<List<JsonElement>> RowsAsync(string asset)
    {
        var answer = await GetAsync($"sites/bering/assets/{asset}/rows?last=1y&limit=10000");
        return [.. answer.GetProperty("rows").EnumerateArray()];
    }

    public Task<string> TextAsync(string path) => Http.GetStringAsync(path, Check.Cancellation);

    /// <summary>Waits until the API's answer fits.</summary>
    public async Task<JsonElement> UntilAsync(string path, Func<JsonElement, bool> fits)
    {
        JsonElement answer = default;
        await Check.EventuallyAsync(
            async () => fits(answer = await GetAsync(path)),
            () => $"a fitting answer; the last was {answer}\n{Log}"
        );
        return answer;
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        var code = await exit;
        Http.Dispose();
        stop.Dispose();
        Assert.True(code == 0, Log);
    }
}

internal static class JsonPaths
{
    /// <summary>The text at a path such as assets.0.name; empty for null.</summary>
    public static string At(this JsonElement json, string path)
    {
        var node = json;
        foreach (var key in path.Split('.'))
        {
            if (node.ValueKind == JsonValueKind.Null)
            {
                break;
            }

            node = int.TryParse(key, out var index) ? node[index] : node.GetProperty(key);
        }

        return node.ToString();
    }

    public static double Number(this JsonElement json, string path) =>
        double.Parse(json.At(path), System.Globalization.CultureInfo.InvariantCulture);
}
