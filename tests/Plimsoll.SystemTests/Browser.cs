using System.Collections.Concurrent;
using Microsoft.Playwright;
using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests;

/// <summary>
/// A page in headless Chromium that can reach nothing but loopback. A script's error, or a request to anywhere else,
/// fails the test when it is closed.
/// </summary>
internal sealed class Browser : IAsyncDisposable
{
    // One browser serves every test, and ends with the process, whose pipe it is driven through.
    private static readonly Lazy<Task<IBrowser>> Shared = new(async () =>
        await (await Playwright.CreateAsync()).Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = TestData.Program("chromium"),
                Args =
                [
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    "--disable-quic",
                    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                ],
            }
        )
    );

    // The limit only ends a hang.
    private const float Patience = 120_000;

    private readonly ConcurrentQueue<string> faults = new();

    private Browser(IPage page) => Page = page;

    public IPage Page { get; }

    public static async Task<Browser> OpenAsync(Uri address, BrowserNewContextOptions options = null)
    {
        TestData.Program("chromium");
        Assertions.SetDefaultExpectTimeout(Patience);
        var context = await (await Shared.Value).NewContextAsync(
            options
                ?? new()
                {
                    ViewportSize = new() { Width = 1400, Height = 900 },
                }
        );
        context.SetDefaultTimeout(Patience);
        var browser = new Browser(await context.NewPageAsync());
        browser.Page.PageError += (_, error) => browser.Fault(true, error);
        browser.Page.Console += (_, message) =>
            browser.Fault(message.Text.Contains("Content Security Policy"), message.Text);
        browser.Page.Request += (_, request) =>
            browser.Fault(new Uri(request.Url).Authority != address.Authority, $"It asked for {request.Url}");
        await browser.Page.GotoAsync(address.AbsoluteUri);
        return browser;
    }

    /// <summary>The content of a page that draws itself as it loads.</summary>
    public static async Task<string> RenderAsync(Uri address)
    {
        await using var browser = await OpenAsync(address);
        return await browser.Page.InnerHTMLAsync("main");
    }

    public ILocatorAssertions this[string selector] => Assertions.Expect(Page.Locator(selector));

    public Task ClickAsync(string button) =>
        Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).First.ClickAsync();

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.Empty(faults);
    }

    private void Fault(bool found, string what)
    {
        if (found)
        {
            faults.Enqueue(what);
        }
    }
}
