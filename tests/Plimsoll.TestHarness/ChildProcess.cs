using System.Diagnostics;

namespace Plimsoll.TestHarness;

/// <summary>A process that a test started, and that ends with it.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process process;
    private readonly Transcript output = new();
    private readonly Transcript error = new();

    public ChildProcess(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        process = Process.Start(start);
        process.OutputDataReceived += (_, line) => output.WriteLine(line.Data);
        process.ErrorDataReceived += (_, line) => error.WriteLine(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public bool HasExited => process.HasExited;

    public string Error => error.ToString();

    /// <summary>The resident bytes of it and of its descendants, on Linux.</summary>
    public long Memory => MemoryOf(process.Id);

    /// <summary>The most resident bytes that it has had.</summary>
    public long PeakMemory
    {
        get
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
    }

    public async Task<Outcome> ExitAsync()
    {
        await process.WaitForExitAsync(Check.Cancellation).WaitAsync(TimeSpan.FromMinutes(5), Check.Cancellation);
        return new Outcome(process.ExitCode, output.ToString(), Error);
    }

    /// <summary>Sends SIGTERM.</summary>
    public void Terminate()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs POSIX signals.");
        using var kill = Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]);
        kill.WaitForExit();
    }

    /// <summary>Sends SIGKILL, and waits for the end.</summary>
    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private static long MemoryOf(int id)
    {
        using var found = Process.GetProcessById(id);
        var children = File.ReadAllText($"/proc/{id}/task/{id}/children")
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return found.WorkingSet64
            + children.Sum(child => MemoryOf(int.Parse(child, System.Globalization.CultureInfo.InvariantCulture)));
    }
}
