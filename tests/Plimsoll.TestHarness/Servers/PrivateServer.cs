using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Plimsoll.TestHarness.Servers;

/// <summary>
/// A real server of the test's own, on loopback, which can be killed and started again with its data.
/// </summary>
internal abstract class PrivateServer : IDisposable
{
    private static int lastPort = 20_000 + (Environment.ProcessId % 100 * 100);

    private ChildProcess process;

    public int Port { get; } = FreePort();

    public string Url => $"http://127.0.0.1:{Port}";

    public long Memory => process.Memory;

    protected static HttpClient Http { get; } = new();

    protected Scratch Folder { get; } = new();

    /// <summary>
    /// Below the range that the system gives to clients, so that none takes it while the server is down.
    /// </summary>
    public static int FreePort()
    {
        while (true)
        {
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, Interlocked.Increment(ref lastPort));
                listener.Start();
                return ((IPEndPoint)listener.LocalEndpoint).Port;
            }
            catch (SocketException)
            {
                // It is taken; the next may not be.
            }
        }
    }

    public virtual async Task StartAsync()
    {
        process = new ChildProcess(Command());
        await Check.EventuallyAsync(
            async () =>
            {
                Assert.False(process.HasExited, process.Error);
                using var client = new TcpClient();
                return await Record.ExceptionAsync(() => client.ConnectAsync(IPAddress.Loopback, Port)) is null;
            },
            () => $"a listener on {Port}: {process.Error}"
        );
    }

    /// <summary>Sends SIGKILL.</summary>
    public virtual void Kill()
    {
        process?.Dispose();
        process = null;
    }

    public virtual void Dispose()
    {
        Kill();
        Folder.Dispose();
    }

    protected abstract ProcessStartInfo Command();
}
