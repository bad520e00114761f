using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Feeds.Text;

namespace Plimsoll.ModelFit.Responses;

/// <summary>One run of an outside solver, without a shell. It gets its inputs in its arguments and as JSON on standard input, and prints its result last.</summary>
internal static class SolverProcess
{
    private const int KeptCharacters = 4096;

    /// <param name="source">The response.</param>
    /// <param name="point">Its inputs.</param>
    /// <param name="isSecret">Whether an environment variable must be kept from the solver.</param>
    /// <param name="cancellation">Ends the run.</param>
    /// <returns>The result, or why there is none.</returns>
    public static async Task<(double Value, string? Failure)> RunAsync(
        ResponseSource source,
        double[] point,
        Func<string, bool> isSecret,
        CancellationToken cancellation
    )
    {
        var solver = source.Solver!;
        var inputs = source.Inputs.Zip(point).ToDictionary();
        var arguments = Array.ConvertAll(solver.Arguments, argument =>
            inputs.Aggregate(argument, (text, input) => text.Replace($"{{{input.Key}}}", $"{input.Value}"))
        );
        var program = arguments[0].AsSpan().ContainsAny('/', '\\')
            ? Path.Combine(solver.Folder, arguments[0])
            : arguments[0];
        var start = new ProcessStartInfo(program, arguments[1..])
        {
            WorkingDirectory = solver.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Keys.Where(isSecret).ToList().ForEach(name => start.Environment.Remove(name));
        using var process = new Process { StartInfo = start };
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            return (
                double.NaN,
                $"'{TextFile.Excerpt(arguments[0])}' cannot be started: {new Win32Exception(error.NativeErrorCode).Message}"
            );
        }

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(TimeSpan.FromSeconds(solver.Timeout));
        try
        {
            var output = LastLineAsync(process.StandardOutput);
            var errors = LastLineAsync(process.StandardError);
            Offer(process.StandardInput, JsonSerializer.Serialize(inputs));
            await Task.WhenAll(output, errors, process.WaitForExitAsync(CancellationToken.None)).WaitAsync(limit.Token);
            return process.ExitCode != 0
                    ? (double.NaN, $"it exited with code {process.ExitCode}: {TextFile.Excerpt(await errors, 200)}")
                : double.TryParse(await output, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                && double.IsFinite(value)
                    ? (value, null)
                : (double.NaN, $"its last line is '{TextFile.Excerpt(await output)}', which is not a number");
        }
        catch (OperationCanceledException)
        {
            process.Kill(entireProcessTree: true);
            cancellation.ThrowIfCancellationRequested();
            return (double.NaN, $"it did not finish within {Duration.Format(solver.Timeout)}");
        }
    }

    private static void Offer(StreamWriter input, string json)
    {
        try
        {
            input.WriteLine(json);
            input.Close();
        }
        catch (IOException)
        {
            // A solver that takes its arguments may have ended without reading this.
        }
    }

    // However much it prints, only the end is held.
    private static async Task<string> LastLineAsync(StreamReader stream)
    {
        var buffer = new char[KeptCharacters];
        var end = "";
        while (await stream.ReadAsync(buffer) is > 0 and var count)
        {
            end = string.Concat(end.AsSpan(Math.Max(0, end.Length - KeptCharacters)), buffer.AsSpan(0, count));
        }

        return end.TrimEnd().Split('\n', '\r')[^1].Trim();
    }
}
