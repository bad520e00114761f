using System.CommandLine;
using Plimsoll.Studies.Sensitivities;
using Plimsoll.Web.StudyPages;

namespace Plimsoll.Commands;

internal sealed class SensitivityCommand : Command
{
    private readonly Terminal terminal;
    private readonly StudyInput input;
    private readonly Option<string> formula = new("--of")
    {
        Description = "The output, as a formula; by default the smallest margin.",
    };
    private readonly Option<int?> samples = new("--samples")
    {
        Description = "The size of each sample; by default 262,144, and fewer for over 30 variables.",
    };

    public SensitivityCommand(Terminal terminal)
        : base("sensitivity", "Say which variables matter, by Sobol's and Borgonovo's indices.")
    {
        this.terminal = terminal;
        input = new StudyInput(this, terminal);
        samples.Validators.Add(result =>
            Flags.Require(result, count => count is >= 1000 and <= 2_000_000, "from 1000 to 2000000")
        );
        Add(formula);
        Add(samples);
        this.SetInterruptibleAction(Run);
    }

    private static object ToJson(SensitivityResult result) =>
        new
        {
            Sobol = result.Variables.ToDictionary(
                variable => variable.Name,
                variable => new
                {
                    variable.Indices.First,
                    variable.Indices.Total,
                    variable.Indices.Error,
                }
            ),
            Borgonovo = result.Variables.ToDictionary(variable => variable.Name, variable => variable.Indices.Delta),
            result.Calls,
            result.Warnings,
        };

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = parsed.PrepareFolder(input.Output);
        var subject = input.Read(parsed, cancellation);
        var request = new SensitivityRequest(
            subject,
            parsed.GetValue(formula),
            parsed.GetValue(samples),
            parsed.GetValue(input.Seed)
        );
        var result = SensitivityStudy.Run(request, input.ShowProgress);
        folder?.Write("sensitivity.html", SensitivityPage.Render(result, input.SubjectOfPage(parsed)));
        terminal.WarnAll(result.Warnings);
        if (parsed.GetValue(input.Json))
        {
            terminal.Json(ToJson(result));
            return;
        }

        terminal.Table(SensitivityPage.IndexTable(result));
    }
}
