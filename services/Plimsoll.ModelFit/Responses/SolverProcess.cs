using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Feeds.Text;

namespace Plimsoll.ModelFit.Responses;

/// <summary>The result of one run of a solver, or why there is none.</summary>
internal readonly record struct SolverResult(double Value, string? Failure = null)
{
    public static SolverResult Failed(string why) => new(double.NaN, why);
}

/// <summary>
/// One run of an outside solver, without a shell. The solver gets its inputs in its arguments and as JSON on standard
/// input, and prints its result last.
/// </summary>
internal static class SolverProcess
{
    // However much a solver prints, only about this much of the end is held.
    private const int HeldCharacters = 4096;
    private const int QuotedErrorCharacters = 200;

    /// <param name="source">The response whose solver is run.</param>
    /// <param name="point">A value for each of the response's inputs.</param>
    /// <param name="isSecret">Whether an environment variable must be kept from the solver.</param>
    /// <param name="cancellation">Ends the run.</param>
    public static async Task<SolverResult> RunAsync(
        ResponseSource source,
        double[] point,
        Func<string, bool> isSecret,
        CancellationToken cancellation
    )
    {
        var solver = source.Solver!;
        var inputs = source.Inputs.Zip(point).ToDictionary();
        var command = Array.ConvertAll(solver.Arguments, argument => Substitute(argument, inputs));
        using var process = new Process { StartInfo = StartInfoFor(command, solver.Folder, isSecret) };
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            // The exception's own message repeats the program and names the folder.
            var reason = new Win32Exception(error.NativeErrorCode).Message;
            return SolverResult.Failed($"'{TextFile.Excerpt(command[0])}' cannot be started: {reason}");
        }

        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(TimeSpan.FromSeconds(solver.Timeout));
        try
        {
            var output = ReadLastLineAsync(process.StandardOutput);
            var errors = ReadLastLineAsync(process.StandardError);
            WriteInputs(process.StandardInput, inputs);
            await Task.WhenAll(output, errors, process.WaitForExitAsync(CancellationToken.None))
                .WaitAsync(timeout.Token);
            return Interpret(process.ExitCode, await output, await errors);
        }
        catch (OperationCanceledException)
        {
            process.Kill(entireProcessTree: true);
            cancellation.ThrowIfCancellationRequested();
            return SolverResult.Failed($"it did not finish within {Duration.Format(solver.Timeout)}");
        }
    }

    /// <summary>Puts each input's value in place of its {name}.</summary>
    private static string Substitute(string argument, Dictionary<string, double> inputs)
    {
        foreach (var (name, value) in inputs)
        {
            argument = argument.Replace($"{{{name}}}", $"{value}");
        }

        return argument;
    }

    private static ProcessStartInfo StartInfoFor(string[] command, string folder, Func<string, bool> isSecret)
    {
        // A bare name is looked for on the PATH.
        var isPath = command[0].AsSpan().ContainsAny('/', '\\');
        var program = isPath ? Path.Combine(folder, command[0]) : command[0];
        var start = new ProcessStartInfo(program, command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var name in start.Environment.Keys.Where(isSecret).ToList())
        {
            start.Environment.Remove(name);
        }

        return start;
    }

    private static void WriteInputs(StreamWriter standardInput, Dictionary<string, double> inputs)
    {
        try
        {
            standardInput.WriteLine(JsonSerializer.Serialize(inputs));
            standardInput.Close();
        }
        catch (IOException)
        {
            // A solver that takes its arguments may have ended without reading this.
        }
    }

    private static async Task<string> ReadLastLineAsync(StreamReader stream)
    {
        var buffer = new char[HeldCharacters];
        var tail = "";
        while (true)
        {
            var count = await stream.ReadAsync(buffer);
            if (count == 0)
            {
                return tail.TrimEnd().Split('\n', '\r')[^1].Trim();
            }

            tail = string.Concat(tail.AsSpan(Math.Max(0, tail.Length - HeldCharacters)), buffer.AsSpan(0, count));
        }
    }

    private static SolverResult Interpret(int exitCode, string lastOutput, string lastError)
    {
        if (exitCode != 0)
        {
            return SolverResult.Failed(
                $"it exited with code {exitCode}: {TextFile.Excerpt(lastError, QuotedErrorCharacters)}"
            );
        }

        var isNumber = double.TryParse(lastOutput, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        if (!isNumber || !double.IsFinite(value))
        {
            return SolverResult.Failed($"its last line is '{TextFile.Excerpt(lastOutput)}', which is not a number");
        }

        return new SolverResult(value);
    }
}
