using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Plimsoll.Common;
using Plimsoll.Web.Serving;

namespace Plimsoll.UnitTests.Services;

/// <summary>Nothing here opens a socket: addresses are only parsed and judged.</summary>
public class AccessGuardTests
{
    private const string Anna = "annas-secret-of-some-length";
    private const string Wall = "the-wall-screens-secret";

    [Theory]
    [InlineData("http://0.0.0.0:5080")]
    [InlineData("http://[::]:5080")]
    [InlineData("http://*:5080")]
    [InlineData("http://+:5080")]
    [InlineData("http://192.0.2.1:5080")]
    [InlineData("http://loopback:5080")]
    [InlineData("http://LOOPBACK")]
    [InlineData("http://localhost.:5080")]
    [InlineData("http://localhost.invalid:5080")]
    [InlineData("http://127.0.0.1.invalid:5080")]
    [InlineData("http://127.0.0.1:5080;http://loopback:5081")]
    public void An_address_that_would_be_bound_beyond_loopback_needs_a_token(string urls)
    {
        var addresses = ListenAddress.ParseAll(urls);

        var error = Assert.Throws<BadInputException>(() => new AccessGuard(addresses, Tokens()));

        Assert.Contains("PLIMSOLL_TOKEN", error.Message);
        Assert.Null(Record.Exception(() => new AccessGuard(addresses, Tokens(named: $"wall:read:{Wall}"))));
    }

    [Theory]
    [InlineData("http://127.0.0.1:5080")]
    [InlineData("http://127.8.8.8:0/")]
    [InlineData("http://[::1]:5080")]
    [InlineData("http://LocalHost:5080, http://plimsoll.localhost:5081")]
    public void A_loopback_address_needs_none(string urls) =>
        Assert.All(ListenAddress.ParseAll(urls), address => Assert.True(address.IsLoopback));

    // Uri finds a loopback host in the first four, and Kestrel finds a name.
    [Theory]
    [InlineData("http://me@127.0.0.1:5080")]
    [InlineData("http://127.0.0.1:5080#top")]
    [InlineData("http://127.0.0.1:")]
    [InlineData("http:\\\\127.0.0.1:5080")]
    [InlineData("http://127.0.0.1:port")]
    [InlineData("https://127.0.0.1:5080")]
    [InlineData("http://127.0.0.1:5080/path")]
    [InlineData("http://localhost:0")]
    [InlineData("")]
    public void Anything_but_a_host_and_a_port_is_refused(string urls) =>
        Assert.StartsWith("--urls", Assert.Throws<BadInputException>(() => ListenAddress.ParseAll(urls)).Message);

    [Theory]
    [InlineData("GET", Wall, 200, "wall")]
    [InlineData("POST", Wall, 403, null)]
    [InlineData("DELETE", Wall, 403, null)]
    [InlineData("POST", Anna, 200, "anna@rig")]
    [InlineData("POST", "the-single-token-of-old", 200, "PLIMSOLL_TOKEN")]
    [InlineData("GET", "nobodys-secret-at-all", 401, null)]
    public async Task A_token_names_its_holder_and_only_one_that_operates_gives_commands(
        string method,
        string secret,
        int status,
        string name
    )
    {
        var tokens = Tokens(
            single: "the-single-token-of-old\n",
            named: $"anna@rig:operate:{Anna},\n wall:read:{Wall}\n"
        );
        var context = new DefaultHttpContext { Request = { Method = method, Path = "/api/v1/anything" } };
        context.RequestServices = new ServiceCollection().AddLogging().BuildServiceProvider();
        context.Request.Headers.Authorization = $"Bearer {secret}";

        await new AccessGuard([], tokens).GuardAsync(context, _ => Task.CompletedTask);

        Assert.Equal(status, context.Response.StatusCode);
        Assert.Equal(name, context.Features.Get<Caller>()?.Name);
    }

    [Theory]
    [InlineData(Anna, "entry 1")]
    [InlineData($"wall:read:{Wall} anna:admin:{Anna}", "entry 2")]
    [InlineData($":read:{Anna}", "entry 1")]
    [InlineData("anna:read:short", "at least 16")]
    [InlineData($"anna:read:{Anna} bo:operate:{Anna}", "same secret as anna")]
    public void A_faulty_list_of_tokens_is_refused_by_its_place_and_without_its_secrets(string named, string expected)
    {
        var error = Assert.Throws<BadInputException>(() => Tokens(named: named));

        Assert.Contains(expected, error.Message);
        Assert.DoesNotContain(Anna, error.Message);
    }

    private static AccessTokens Tokens(string single = null, string named = null) =>
        new(
            new Dictionary<string, string>
            {
                ["PLIMSOLL_TOKEN"] = single,
                ["PLIMSOLL_TOKENS"] = named,
            }.GetValueOrDefault
        );
}
