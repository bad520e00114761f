using Plimsoll.TestHarness.Accidents;

namespace Plimsoll.PipelineTests.Production;

public class AccidentTests
{
    [Fact]
    public async Task The_laws_of_the_live_service_hold_through_an_accident_of_each_kind()
    {
        const int KindsInOneProcess = 16;
        await using var simulation = new AccidentSimulation(seed: 1);

        await simulation.RunAsync(KindsInOneProcess, TestContext.Current.TestOutputHelper.WriteLine);

        Assert.Equal(KindsInOneProcess, simulation.StormsTold);
    }
}
