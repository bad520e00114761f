using System.CommandLine;
using Plimsoll.Feeds.Text;
using Plimsoll.Studies.Optimization;
using Plimsoll.Web.StudyPages;

namespace Plimsoll.Commands;

internal sealed class OptimizeCommand : Command
{
    private readonly Terminal terminal;
    private readonly StudyInput input;
    private readonly Option<string[]> vary = new("--vary")
    {
        Description = "A design variable and its range, as wall=10:40. It may be repeated.",
        Required = true,
    };
    private readonly Option<string> minimize = new("--minimize")
    {
        Description = "The cost, as a formula of the design.",
    };
    private readonly Option<string> maximize = new("--maximize")
    {
        Description = "Or what is to be as high as it can, such as hs.",
    };
    private readonly Option<double> target = new("--target")
    {
        Description = "The highest probability of failure allowed.",
        Required = true,
    };
    private readonly Option<string> per = new("--per")
    {
        Description =
            "Its time basis: step or year for an asset; for a problem, what its loads stand for, such as life.",
        Required = true,
    };
    private readonly Option<bool> upper = new("--upper")
    {
        Description = "Hold the upper end of the 95% interval to the target.",
    };

    public OptimizeCommand(Terminal terminal)
        : base("optimize", "Find the cheapest design, or the highest operating limit, that meets a target probability.")
    {
        this.terminal = terminal;
        input = new StudyInput(this, terminal);
        target.Validators.Add(result => Flags.Require(result, p => p is >= 1e-12 and <= 0.5, "from 1e-12 to 0.5"));
        Add(vary);
        Add(minimize);
        Add(maximize);
        Add(target);
        Add(per);
        Add(upper);
        this.SetInterruptibleAction(Run);
    }

    private static object ToJson(OptimizeResult result) =>
        new
        {
            Design = result.Design.ToDictionary(variable => variable.Name, variable => variable.Value),
            Cost = result.Objective,
            Pf = result.Pf.Value,
            result.Pf.Low,
            result.Pf.High,
            result.Target,
            Per = result.TimeBasis,
            Trials = result.Trials.Length,
            result.Warnings,
        };

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = parsed.PrepareFolder(input.Output);
        var result = OptimizeStudy.Run(ReadRequest(parsed, cancellation), input.ShowProgress);
        folder?.Write("optimize.html", OptimizePage.Render(result, input.SubjectOfPage(parsed)));
        terminal.WarnAll(result.Warnings);
        if (parsed.GetValue(input.Json))
        {
            terminal.Json(ToJson(result));
            return;
        }

        terminal.Table(OptimizePage.SummaryRows(result));
    }

    private OptimizeRequest ReadRequest(ParseResult parsed, CancellationToken cancellation)
    {
        var subject = input.Read(parsed, cancellation);
        return new OptimizeRequest(
            subject,
            Ranges: Array.ConvertAll(parsed.GetRequiredValue(vary), text => Assignments.ParseRange(subject, text)),
            Minimize: parsed.GetValue(minimize),
            Maximize: parsed.GetValue(maximize),
            Target: parsed.GetValue(target),
            TimeBasis: TextFile.Excerpt(parsed.GetRequiredValue(per)),
            HoldUpperEnd: parsed.GetValue(upper),
            Seed: parsed.GetValue(input.Seed)
        );
    }
}
