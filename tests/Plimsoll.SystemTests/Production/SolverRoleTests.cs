using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Servers;

namespace Plimsoll.SystemTests.Production;

public class SolverRoleTests
{
    [Fact]
    public async Task A_solvers_results_travel_from_the_fit_role_through_the_broker()
    {
        using var scratch = new Scratch();
        using var broker = new RabbitMq();
        await using var ndbc = await MockServer.StartAsync();
        ndbc.Serve("/data/realtime2/46035.txt", Weather.Ndbc(Weather.Days(13), realtime: true));
        var site = scratch.Write(
            "site.yaml",
            $$$"""
            site: bering
            feeds: [{ndbc: 46035, base_url: '{{{ndbc.Url}}}', history: 0}]
            assets: [{name: floater, limit_states: {g: 9 - load}, responses: {load: {inputs: [hs], command: ['{{{TestData.Program(
                "echo"
            )}}}', '{hs}']} }}]
            """
        );
        using var roles = new RoleProcesses(
            [site, "--data", scratch["data"]],
            new() { ["PLIMSOLL_BROKER"] = broker.Address }
        );
        using var http = new HttpClient();

        await broker.StartAsync();
        Array.ForEach(RoleProcesses.Roles, roles.Start);
        await Task.WhenAll(RoleProcesses.Roles.Select(roles.ListeningAsync));

        await Check.EventuallyAsync(
            async () =>
                (
                    await http.GetStringAsync(
                        $"{roles.UrlOf("publish")}/api/v1/sites/bering/models",
                        Check.Cancellation
                    )
                ).Contains("hs: trained from"),
            () => roles.Log
        );
    }
}
