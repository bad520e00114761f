using System.Diagnostics;
using System.Text.Json;
using Plimsoll.Commands;

namespace Plimsoll.TestHarness;

internal sealed record Outcome(int Exit, string Out, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Out);

    public Outcome Succeeded()
    {
        Assert.True(Exit == 0, $"Exit code {Exit}: {Error}");
        return this;
    }

    /// <summary>Asserts exit code 2, with a message that has these words and no stack trace.</summary>
    public void Refused(params string[] words)
    {
        Assert.True(Exit == 2, $"Exit code {Exit}: {Error}");
        Assert.All(words, word => Assert.Contains(word, Error));
        Assert.DoesNotContain("Exception", Error);
    }
}

/// <summary>Runs commands as a user would.</summary>
internal static class Cli
{
    public static string Program { get; } = Path.Combine(AppContext.BaseDirectory, "Plimsoll.dll");

    public static Task<Outcome> RunAsync(params string[] args) => RunAsync([], args);

    public static async Task<Outcome> RunAsync(Dictionary<string, string> environment, string[] args)
    {
        var output = new Transcript();
        var error = new Transcript();
        var exit = await CommandLine.RunAsync(
            args,
            new Terminal(output, error, environment.GetValueOrDefault),
            Check.Cancellation
        );
        return new Outcome(exit, output.ToString(), error.ToString());
    }

    /// <summary>Replays files into a folder of its own.</summary>
    public static async Task<(RiskTable Table, Outcome Outcome)> ReplayAsync(string siteFile, params string[] arguments)
    {
        using var scratch = new Scratch();
        var site = scratch.Write("site.yaml", siteFile);
        var outcome = await RunAsync(["replay", site, .. arguments, "--out", scratch["out"]]);
        outcome.Succeeded();

        var alerts = File.ReadLines(scratch["out/alerts.csv"]).Skip(1).Select(line => line.Split(','));
        var table = new RiskTable(File.ReadAllText(scratch["out/risk.csv"])) { Alerts = [.. alerts] };
        return (table, outcome);
    }

    /// <summary>Starts a process of its own, which can be killed.</summary>
    public static ChildProcess Start(params string[] args) => Start([], args);

    public static ChildProcess Start(Dictionary<string, string> environment, string[] args)
    {
        var start = new ProcessStartInfo("dotnet", [Program, .. args]);
        foreach (var variable in environment)
        {
            start.Environment.Add(variable);
        }

        return new ChildProcess(start);
    }

    /// <summary>Writes bin/plimsoll in a folder, for a shell's PATH.</summary>
    public static string Launcher(Scratch folder)
    {
        Directory.CreateDirectory(folder["bin"]);
        var path = folder.Write("bin/plimsoll", $"#!/bin/sh\nexec dotnet '{Program}' \"$@\"\n");
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Needs a POSIX shell.");
        }
        else
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        return path;
    }
}
