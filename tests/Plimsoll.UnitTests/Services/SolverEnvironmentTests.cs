using Plimsoll.ModelFit.Responses;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

public class SolverEnvironmentTests
{
    [Theory]
    [InlineData("PLIMSOLL_TOKENS", "x", true)]
    [InlineData("CHAT", "x", true)]
    [InlineData("GRAFANA_PASSWORD", "x", true)]
    [InlineData("AWS_SECRET_ACCESS_KEY", "x", true)]
    [InlineData("DB", "postgres://ann:hidden@db/x", true)]
    [InlineData("SIGNING", "whsec_AAEC", true)]
    [InlineData("HEADER", "Bearer a-declared-secret", true)]
    [InlineData("LICENCE_KEY", "x", false)]
    [InlineData("PATH", "/usr/bin", false)]
    [InlineData("PWD", "/home", false)]
    [InlineData("KEYBOARD", "us", false)]
    [InlineData("LM_LICENSE_FILE", "27000@licences", false)]
    public void A_variable_passes_unless_something_marks_it_as_a_secret(string name, string value, bool isWithheld)
    {
        var variables = new Dictionary<string, string>
        {
            ["PLIMSOLL_SOLVER_VARIABLES"] = "LICENCE_KEY, CHAT, PLIMSOLL_TOKENS",
            ["BUOY"] = "a-declared-secret\n",
            [name] = value,
        };

        Assert.Equal(isWithheld, SolverEnvironment.Withheld(variables, ["BUOY", "CHAT"]).Contains(name));
    }

    [Fact]
    public void What_a_neighbouring_site_file_names_is_withheld_even_if_that_file_is_faulty()
    {
        const string Variable = "SOLVER_ENVIRONMENT_TEST_CHAT";
        using var scratch = new Scratch();
        Environment.SetEnvironmentVariable(Variable, "x");
        var before = SolverEnvironment.Withheld([], scratch[""]);

        scratch.Write("other.yaml", $"site: [\nhooks: [{{slack_env: '{Variable}'}}]");

        Assert.DoesNotContain(Variable, before);
        Assert.Contains(Variable, SolverEnvironment.Withheld([], scratch[""]));
    }
}
