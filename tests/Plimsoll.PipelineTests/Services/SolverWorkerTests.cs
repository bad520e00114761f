using Microsoft.Extensions.Logging.Abstractions;
using Plimsoll.Contracts;
using Plimsoll.ModelFit.Responses;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Services;

public class SolverWorkerTests
{
    private const string Variable = "SOLVER_WORKER_TEST_VALUE";

    [Theory]
    [InlineData(Variable, 0)]
    [InlineData("ANOTHER_VARIABLE", 7)]
    public async Task A_solver_sees_an_environment_variable_unless_any_site_names_it_for_a_secret(
        string secret,
        double expected
    )
    {
        using var scratch = new Scratch();
        var script = scratch.Write("solver.sh", $"echo ${{{Variable}:-0}}");
        var keep = scratch["runs"];
        var shell = TestData.Program("sh");
        var site = SampleSites.Parse(
            $$"""
            site: bering
            assets:
              - name: floater
                limit_states: {overload: 9 - load}
                responses:
                  load: {inputs: [hs], command: ['{{shell}}', '{{script}}'], keep: '{{keep}}'}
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
        var other = SampleSites.Parse(SampleSites.Jacket.Replace("ndbc: 46035", $"push: {{token_env: {secret}}}"));
        var worker = new SolverWorker(NullLogger.Instance, [site, other]);
        Environment.SetEnvironmentVariable(Variable, "7");
        SolverWorker.Prepare(site);

        var answer = await worker.SolveAsync(site, request, Check.Cancellation);

        Assert.Null(answer.Failure);
        Assert.Equal([1.5, expected], Assert.Single(answer.Runs));
    }
}
