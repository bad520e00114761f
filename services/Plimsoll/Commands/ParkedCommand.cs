using System.CommandLine;
using System.Net.Http.Json;
using Plimsoll.Contracts;
using Plimsoll.Feeds;
using Plimsoll.Hosting;
using Plimsoll.Publish.Api;

namespace Plimsoll.Commands;

internal sealed class ParkedCommand : Command
{
    public ParkedCommand(Terminal terminal)
        : base("parked", "List what a running process has parked or had refused, or have it try again.")
    {
        var url = new Option<string>("--url") { Description = "Where the process listens.", DefaultValueFactory = _ => Flags.DefaultUrl };
        var retry = new Option<bool>("--retry") { Description = "Try it all again first." };
        var json = Flags.Json();
        Array.ForEach<Option>([url, retry, json], Add);
        SetAction(async (parsed, cancellation) =>
        {
            var server = WebAddress.Parse(parsed.GetValue(url)) ?? throw new BadInputException($"--url must be an address such as {Flags.DefaultUrl}.");
            var parked = await AskAsync(server, parsed.GetValue(retry), terminal.Variable(Access.TokenVariable), cancellation);
            if (parsed.GetValue(json))
            {
                terminal.Json(parked);
            }
            else if (parked.Count == 0)
            {
                terminal.Out.WriteLine("Nothing is parked.");
            }
            else
            {
                terminal.Table([["stage", "partition", "what", "batches", "reason"], .. parked.Select(work => (string[])[work.Stage, $"{work.Partition}", work.What, $"{work.Batches}", work.Reason])]);
            }
        });
    }

    private static async Task<List<ParkedWork>> AskAsync(Uri server, bool retry, string? token, CancellationToken cancellation)
    {
        using var http = new HttpClient { BaseAddress = server.Under(""), DefaultRequestHeaders = { Authorization = string.IsNullOrEmpty(token) ? null : new("Bearer", token) } };
        try
        {
            var path = PipelineServer.ParkedPath.TrimStart('/');
            using var response = await (retry ? http.PostAsJsonAsync($"{path}/retry", new { }, cancellation) : http.GetAsync(path, cancellation));
            return await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<List<ParkedWork>>(Views.Json, cancellation) ?? [];
        }
        catch (Exception error) when (error is HttpRequestException or System.Text.Json.JsonException)
        {
            throw new PipelineException($"{http.BaseAddress} gave no list: {error.Message} Is Plimsoll running there, and is {Access.TokenVariable} set if it needs one?");
        }
    }
}
