using Plimsoll.TestHarness.Accidents;
using Plimsoll.TestHarness.Servers;

namespace Plimsoll.Benchmarks;

/// <summary>200 accidents during storms. It stops at the first that breaks a law of the live service.</summary>
public class AccidentsBenchmark : Benchmark
{
    private const int InOneProcess = 143;
    private const int OnABroker = 57;

    [Fact]
    public async Task In_one_process()
    {
        await using var simulation = new AccidentSimulation(seed: 2);
        await simulation.RunAsync(InOneProcess, Say);
        AtLeast("Storms told in one process, with no false all-clear", simulation.StormsTold, InOneProcess);
    }

    [Fact]
    public async Task On_a_broker()
    {
        using var broker = new RabbitMq();
        await broker.StartAsync();
        await using var simulation = new AccidentSimulation(seed: 3, broker);
        await simulation.RunAsync(OnABroker, Say);
        AtLeast("Storms told on a broker, with no false all-clear", simulation.StormsTold, OnABroker);
    }
}
