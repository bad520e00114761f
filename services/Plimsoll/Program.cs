using System.Runtime.InteropServices;
using Plimsoll.Commands;

// Each stage computes on a pool thread. With only as many as there are cores, the web server would wait behind them.
const int SpareThreads = 8;
ThreadPool.SetMinThreads(Environment.ProcessorCount + SpareThreads, completionPortThreads: 4);

// Nothing here loads MassTransit's usage telemetry, and this keeps it off should that ever change.
Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");

using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
var terminal = new Terminal(
    Console.Out,
    Console.Error,
    Environment.GetEnvironmentVariable,
    Interactive: !Console.IsErrorRedirected
);
return await CommandLine.RunAsync(args, terminal, stop.Token);

// The first signal asks for a clean stop, and a second ends the process at once.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    _ = stop.CancelAsync();
}

/// <summary>Declared, because the class that the compiler makes for a web host is public.</summary>
internal sealed partial class Program;
