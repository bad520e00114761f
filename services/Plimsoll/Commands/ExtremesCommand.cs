using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Studies.Extremes;
using Plimsoll.Web.StudyPages;

namespace Plimsoll.Commands;

internal sealed class ExtremesCommand : Command
{
    private readonly Terminal terminal;
    private readonly StudyInput input;
    private readonly Option<string> formula = new("--of")
    {
        Description = "The response, as a formula or the name of one: its largest value in a step.",
        Required = true,
    };
    private readonly Option<string> years = new("--years")
    {
        Description = "The return periods.",
        DefaultValueFactory = _ => "1,50,100",
    };
    private readonly Option<int?> samples = new("--samples")
    {
        Description = "The runs, where steps are counted; by default 200,000, or 10,000 with --simulate.",
    };
    private readonly Option<bool> simulate = new("--simulate")
    {
        Description = "Take each motion from a wave train in time, and not from its statistics.",
    };
    private readonly Option<int?> components = new("--components")
    {
        Description = "Reduce the wave train to this many components. It needs --reference-tp.",
    };
    private readonly Option<double?> referenceTp = new("--reference-tp")
    {
        Description = "The peak period of the severe sea that those are chosen for.",
    };
    private readonly Option<bool> subspace = new("--subspace")
    {
        Description =
            "Find where to sample with a polynomial in the active subspace, for a model of hundreds of inputs.",
    };
    private readonly Option<bool> perStep = new("--per-step")
    {
        Description = "Count every step that passes a level, and not every storm. The levels are higher.",
    };

    public ExtremesCommand(Terminal terminal)
        : base("extremes", "Find the long-term distribution of a response, and its return levels.")
    {
        this.terminal = terminal;
        input = new StudyInput(this, terminal, takesProblem: false);
        samples.Validators.Add(result =>
            Flags.Require(result, count => count is >= 1000 and <= 5_000_000, "from 1000 to 5000000")
        );
        components.Validators.Add(result => Flags.Require(result, count => count is >= 5 and <= 300, "from 5 to 300"));
        referenceTp.Validators.Add(result => Flags.Require(result, tp => tp is >= 4 and <= 25, "from 4 to 25 s"));
        Add(formula);
        Add(years);
        Add(samples);
        Add(simulate);
        Add(components);
        Add(referenceTp);
        Add(subspace);
        Add(perStep);
        this.SetInterruptibleAction(Run);
    }

    private static IEnumerable<object?[]> CurveRows(ExtremesResult result)
    {
        yield return ["exceedance_per_step", "years", "level", "low", "high"];
        foreach (var point in result.Curve)
        {
            yield return
            [
                point.ExceedancePerStep,
                point.Years,
                point.Level?.Value,
                point.Level?.Low,
                point.Level?.High,
            ];
        }
    }

    private static object ToJson(ExtremesResult result) =>
        new
        {
            Step = Duration.Format(result.Step),
            Levels = result.Levels.Select(period => new
            {
                period.Years,
                Level = period.Level?.Value,
                period.Level?.Low,
                period.Level?.High,
            }),
            result.Runs,
            result.Notes,
            result.Warnings,
        };

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = parsed.PrepareFolder(input.Output);
        var result = ExtremesStudy.Run(ReadRequest(parsed, cancellation), input.ShowProgress);
        folder?.Write("extremes.html", ExtremesPage.Render(result, input.SubjectOfPage(parsed)));
        folder?.WriteCsv("extremes.csv", CurveRows(result));
        terminal.WarnAll(result.Warnings);
        if (parsed.GetValue(input.Json))
        {
            terminal.Json(ToJson(result));
            return;
        }

        terminal.Table(ExtremesPage.LevelTable(result));
        foreach (var note in result.Notes)
        {
            terminal.Out.WriteLine(note);
        }
    }

    private ExtremesRequest ReadRequest(ParseResult parsed, CancellationToken cancellation)
    {
        var subject = input.Read(parsed, cancellation);
        var response = new ResponseOptions(
            parsed.GetRequiredValue(formula),
            parsed.GetValue(simulate),
            parsed.GetValue(components),
            parsed.GetValue(referenceTp),
            parsed.GetValue(subspace)
        );
        var returnPeriods = Flags.Years(parsed.GetRequiredValue(years));
        return new ExtremesRequest(
            subject,
            response,
            returnPeriods,
            parsed.GetValue(samples),
            parsed.GetValue(input.Seed)
        )
        {
            PerStep = parsed.GetValue(perStep),
        };
    }
}
