using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Commands;

public sealed class FitPageTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_saved_model_loads_as_it_was_and_threads_change_nothing()
    {
        var data = scratch.Write("h.txt", Weather.Ndbc(Weather.Days(90)));

        var fitted = await Cli.RunAsync(
            "fit",
            data,
            "--families",
            "all",
            "--threads",
            "2",
            "--out",
            scratch["out"],
            "--json"
        );
        fitted.Succeeded();
        var onOneThread = await Cli.RunAsync("fit", data, "--families", "all", "--threads", "1", "--json");
        var loaded = await Cli.RunAsync("fit", data, "--model", scratch["out/model.json"], "--json");

        Assert.Equal(fitted.Json.At("pairs"), onOneThread.Json.At("pairs"));
        Assert.Equal(fitted.Json.Number("loglik"), loaded.Json.Number("loglik"), 1e-6);
        Assert.Contains("misses seasons", fitted.Error);
        Assert.Equal("{}", fitted.Json.At("return_levels"));
        Assert.Contains("Joint tails", await Browser.RenderAsync(new Uri(scratch["out/fit.html"])));
    }
}
