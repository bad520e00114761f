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
        var echo = TestData.Program("echo");
        var text = $$"""
            site: bering
            feeds: [{ndbc: 46035, base_url: '{{ndbc.Url}}', history: 0}]
            assets:
              - name: floater
                limit_states: {g: 9 - load}
                responses:
                  load: {inputs: [hs], command: ['{{echo}}', '{hs}']}
            """;
        var site = scratch.Write("site.yaml", text);
        using var roles = new RoleProcesses(
            [site, "--data", scratch["data"]],
            new() { ["PLIMSOLL_BROKER"] = broker.Address }
        );
        using var http = new HttpClient();

        await broker.StartAsync();
        roles.StartAll();
        await roles.AllListeningAsync();

        var models = $"{roles.UrlOf("publish")}/api/v1/sites/bering/models";
        await Check.EventuallyAsync(
            async () => (await http.GetStringAsync(models, Check.Cancellation)).Contains("hs: trained from"),
            () => roles.Log
        );
    }
}
