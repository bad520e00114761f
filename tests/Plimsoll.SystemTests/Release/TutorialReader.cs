using System.Diagnostics;
using Microsoft.Playwright;
using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Release;

/// <summary>Does what a tutorial says, with a shell, the tool, a browser and a folder that starts empty.</summary>
internal sealed class TutorialReader : IDisposable
{
    private const string Dashboard = "http://127.0.0.1:5080/";
    private const string Plots = ".js-plotly-plot";
    private const int PictureMargin = 12;

    private readonly Scratch tools = new();
    private readonly Scratch folder = new();
    private ChildProcess server;

    public void Append(string name, string text) => File.AppendAllText(folder[name], text);

    /// <returns>What the commands print, warnings included.</returns>
    public async Task<string> RunAsync(string commands)
    {
        if (commands.StartsWith("plimsoll view ", StringComparison.Ordinal))
        {
            await ServeAsync(commands);
            return server.Error;
        }

        using var shell = Start($"exec 2>&1\n{commands}");
        var outcome = await shell.ExitAsync();
        Assert.True(outcome.Exit == 0, $"{commands}\n{outcome.Out}");
        return outcome.Out;
    }

    /// <param name="name">The picture's file.</param>
    /// <param name="source">"FILE: HEADING" for a section of a page, or an address on the dashboard.</param>
    public async Task TakePictureAsync(string name, string source)
    {
        if (Environment.GetEnvironmentVariable("PLIMSOLL_PICTURES") is not { } pictures)
        {
            return;
        }

        var path = Path.Combine(pictures, "tutorials", name);
        if (source.Split(": ") is [var file, var heading])
        {
            await using var report = await OpenAsync(new Uri(folder[file]));
            var section = report.Page.Locator($"section:has(> h2:has-text('{heading}'))").First;
            await PhotographAsync(section, section, path);
            return;
        }

        await using var dashboard = await OpenAsync(
            new Uri(Service.AddressIn(server.Error), source[Dashboard.Length..])
        );
        await PhotographAsync(dashboard.Page.Locator("main"), dashboard.Page.Locator("#outlook"), path);
    }

    public void Dispose()
    {
        server?.Dispose();
        folder.Dispose();
        tools.Dispose();
    }

    // The window is tall, so that no picture needs scrolling.
    private static Task<Browser> OpenAsync(Uri address) =>
        Browser.OpenAsync(
            address,
            new()
            {
                ViewportSize = new() { Width = 1100, Height = 1400 },
            }
        );

    // A picture ends below the last plot of its subject, because the tutorial shows the tables as text.
    private static async Task PhotographAsync(ILocator frame, ILocator subject, string path)
    {
        await subject
            .Locator($"{Plots} .cartesianlayer .trace")
            .First.WaitForAsync(new() { State = WaitForSelectorState.Attached });
        await frame.Page.EvaluateAsync("new Promise(done => requestIdleCallback(done))");
        var box = await frame.BoundingBoxAsync();
        var lastPlot = await subject.Locator(Plots).Last.BoundingBoxAsync();
        var clip = new Clip
        {
            X = box.X,
            Y = box.Y,
            Width = box.Width,
            Height = lastPlot.Y + lastPlot.Height + PictureMargin - box.Y,
        };
        await frame.Page.ScreenshotAsync(
            new()
            {
                Path = path,
                Clip = clip,
                FullPage = true,
            }
        );
    }

    private async Task ServeAsync(string command)
    {
        server?.Dispose();
        server = Start($"exec {command}");
        await Check.EventuallyAsync(
            () => server.HasExited || Service.AddressIn(server.Error) is not null,
            $"a start of {command}"
        );
        Assert.False(server.HasExited, server.Error);
    }

    private ChildProcess Start(string script)
    {
        var bin = Path.GetDirectoryName(Cli.Launcher(tools));
        return new ChildProcess(
            new ProcessStartInfo(TestData.Program("bash"), ["-ec", script])
            {
                WorkingDirectory = folder[""],
                Environment =
                {
                    ["PATH"] = $"{bin}:{Environment.GetEnvironmentVariable("PATH")}",
                    ["PLIMSOLL_URLS"] = "http://127.0.0.1:0",
                },
            }
        );
    }
}
