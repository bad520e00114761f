using Microsoft.Extensions.Logging.Abstractions;
using Plimsoll.Contracts;
using Plimsoll.ModelFit.Responses;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

public class SolverWorkerTests
{
    private const string Variable = "SOLVER_WORKER_TEST_VALUE";

    [Theory]
    [InlineData(Variable, 0)]
    [InlineData("ANOTHER_VARIABLE", 7)]
    public async Task A_solver_sees_an_environment_variable_unless_it_is_named_as_secret(string secret, double expected)
    {
        using var scratch = new Scratch();
        var script = scratch.Write("solver.sh", $"echo ${{{Variable}:-0}}");
        var site = SampleSites.Parse(
            $$"""
            site: bering
            assets:
              - name: floater
                limit_states: {overload: 9 - load}
                responses:
                  load: {inputs: [hs], command: ['{{TestData.Program("sh")}}', '{{script}}'], keep: '{{scratch[
                "runs"
            ]}}'}
            """
        );
        var asset = site.Assets[0];
        var request = new RunRequest(
            asset.KeyOf(asset.Responses[0]),
            Points:
            [
                [1.5],
            ]
        );
        var worker = new SolverWorker(NullLogger.Instance, new HashSet<string> { secret });
        Environment.SetEnvironmentVariable(Variable, "7");
        SolverWorker.Prepare(site);

        var answer = await worker.SolveAsync(site, request, Check.Cancellation);

        Assert.Null(answer.Failure);
        Assert.Equal([1.5, expected], Assert.Single(answer.Runs));
    }
}
