using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Time.Testing;
using Plimsoll.Commands;
using Plimsoll.Common;
using Plimsoll.Hosting;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Transport.RabbitMq;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Production;

public sealed class LoggingTests : IDisposable
{
    private readonly Transcript written = new();
    private readonly FakeTimeProvider clock = new(new DateTimeOffset(2030, 1, 2, 3, 4, 5, TimeSpan.Zero));
    private readonly HttpClient http = new();
    private readonly Terminal terminal;
    private readonly ServiceLog log;

    public LoggingTests()
    {
        terminal = new Terminal(TextWriter.Null, written, _ => null) { Clock = clock };
        log = new ServiceLog(terminal, json: true);
    }

    public void Dispose()
    {
        http.Dispose();
        log.Dispose();
        written.Dispose();
    }

    [Fact]
    public async Task An_exception_in_a_route_is_logged_without_secrets_and_answered_with_a_JSON_error()
    {
        await using var server = await ServeAsync(_ =>
            throw new InvalidOperationException("no answer from https://ann:hidden@example.org/a?key=hidden today")
        );

        using var answer = await http.GetAsync($"{server.Urls.Single()}/route?token=hidden", Check.Cancellation);

        var body = await answer.Content.ReadFromJsonAsync<JsonElement>(Check.Cancellation);
        Assert.Equal(HttpStatusCode.InternalServerError, answer.StatusCode);
        Assert.Equal("The server failed to answer this request. Its log says why.", body.At("error"));
        var entry = Assert.Single(Entries());
        Assert.Equal("error", entry.At("level"));
        Assert.Equal("web", entry.At("topic"));
        Assert.StartsWith(
            "GET /route failed: System.InvalidOperationException: no answer from https://***@example.org/a?*** today",
            entry.At("message")
        );
        Assert.DoesNotContain("hidden", written.ToString());
    }

    [Fact]
    public async Task An_error_of_the_web_server_itself_is_logged_with_its_exception_and_its_routine_entries_are_not()
    {
        await using var server = await ServeAsync(async context =>
        {
            await context.Response.WriteAsync("the first half");
            throw new InvalidOperationException("broken half way");
        });

        await Assert.ThrowsAsync<HttpRequestException>(() =>
            http.GetStringAsync($"{server.Urls.Single()}/route", Check.Cancellation)
        );

        var entry = Assert.Single(Entries());
        Assert.Equal("error", entry.At("level"));
        Assert.Equal("web", entry.At("topic"));
        Assert.Matches("An unhandled exception was thrown.*broken half way", entry.At("message"));
    }

    [Fact]
    public async Task A_port_that_is_taken_is_bad_input_and_leaves_no_stack_trace_in_the_log()
    {
        await using var first = await ServeAsync(_ => Task.CompletedTask);

        await Assert.ThrowsAsync<BadInputException>(() => ServeAsync(_ => Task.CompletedTask, first.Urls.Single()));

        Assert.Empty(Lines());
    }

    [Fact]
    public async Task MassTransit_warns_of_a_broker_that_fails_with_its_exception_and_without_the_password()
    {
        // A web server stands in for a broker that takes connections and then drops them.
        await using var notABroker = await ServeAsync(_ => Task.CompletedTask);
        var port = new Uri(notABroker.Urls.Single()).Port;
        var broker = new BrokerAddress($"amqp://ann:hidden@127.0.0.1:{port}");
        using var transport = new RabbitMqTransport(broker, own: [], [new Address(Role.Fit, 0)], log);
        bool HasWarned() => written.ToString().Contains("Exception");

        await Together.RunAsync(
            [transport.RunAsync, _ => Check.EventuallyAsync(HasWarned, "a warning of MassTransit's")],
            Check.Cancellation
        );

        Assert.All(Entries(), entry => Assert.Equal("warning", entry.At("level")));
        Assert.All(Entries(), entry => Assert.Equal("broker", entry.At("topic")));
        Assert.DoesNotContain("hidden", written.ToString());
    }

    private Task<WebApplication> ServeAsync(RequestDelegate route, string url = "http://127.0.0.1:0") =>
        WebServer
            .Create(url, terminal, log)
            .StartAsync(_ => { }, app => app.MapGet("/route", route), Check.Cancellation);

    private string[] Lines() => written.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private JsonElement[] Entries() => Array.ConvertAll(Lines(), line => JsonSerializer.Deserialize<JsonElement>(line));
}
