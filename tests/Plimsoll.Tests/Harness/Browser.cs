using System.Diagnostics;

namespace Plimsoll.Tests.Harness;

internal static class Browser
{
    /// <summary>A page's document once its scripts have run, in headless Chromium that can reach nothing but loopback.</summary>
    public static async Task<string> RenderAsync(Uri page)
    {
        using var profile = new Scratch();
        string[] arguments =
        [
            "--headless", "--disable-gpu", "--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", $"--user-data-dir={profile[""]}", "--virtual-time-budget=3000", "--dump-dom", page.AbsoluteUri,
        ];
        using var chromium = new ChildProcess(new ProcessStartInfo(TestData.Program("chromium"), Environment.IsPrivilegedProcess ? ["--no-sandbox", .. arguments] : arguments));
        var document = (await chromium.ExitAsync()).Succeeded().Out;
        return document[document.IndexOf("<main>", StringComparison.Ordinal)..document.IndexOf("</main>", StringComparison.Ordinal)];
    }
}
