using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Studies;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Web.Reports;

namespace Plimsoll.Commands;

internal sealed class SensitivityCommand : Command
{
    private const int MostPlotted = 15;

    private readonly Terminal terminal;
    private readonly StudyInput input;
    private readonly Option<string> of = new("--of")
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
        Array.ForEach<Option>([of, samples], Add);
        SetAction(
            (parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation).WaitAsync(cancellation)
        );
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = parsed.GetValue(input.Output) is { } path ? new OutputFolder(path).Prepare() : null;
        var study = input.Read(parsed, cancellation);
        var structure = parsed.GetValue(of) is { } text
            ? study.Structure.Only(study.Formula("--of", text))
            : study.Structure;
        IRandomInput[] sea = study.Sea(structure),
            inputs = [.. structure.Lasting, .. structure.PerStep, .. sea];
        var problem = structure.InOneStep(structure.NewBatch(), sea);
        var count = Math.Min(
            parsed.GetValue(samples) ?? Math.Min(1 << 18, 8_000_000 / (1 + problem.Dimension)),
            40_000_000 / (1 + problem.Dimension)
        );
        List<(string Name, Sensitivity Index)> found;
        try
        {
            var indices = Sensitivity.Of(
                problem,
                Array.ConvertAll(inputs, each => each.Slots.Length),
                count,
                RandomStream.For("sensitivity", parsed.GetValue(input.Seed)),
                input.Progress
            );
            found =
            [
                .. inputs
                    .SelectMany(each => each.Slots)
                    .Zip(indices)
                    .Where(each =>
                        structure.Reads.Contains(each.First)
                        || Array.Exists(structure.Responses, response => response.ScatterSlot == each.First)
                    )
                    .Select(each => (study.NameOf(each.First), each.Second))
                    .OrderByDescending(each => (each.Second.Total, each.Second.First)),
            ];
        }
        catch (FitException failure)
        {
            throw new BadInputException($"the output has no sensitivities: {failure.Message}.");
        }

        string[] warnings =
        [
            .. inputs
                .Select(each => each.Slots.Where(structure.Reads.Contains).ToList())
                .Where(slots => slots.Count > 1)
                .Select(slots =>
                    $"{string.Join(" and ", slots.Select(study.NameOf))} depend on each other: each one's first index includes what it says of the others, and the total is that of them together."
                ),
            .. found.Exists(each => each.Index.Error > 0.05)
                ? (string[])
                    [
                        "the output has so heavy a tail that Sobol's indices are rough. Go by Borgonovo's, or take its logarithm with --of.",
                    ]
                : [],
        ];
        string[][] table =
        [
            ["variable", "Sobol first", "Sobol total", "within (95%)", "Borgonovo"],
            .. found.Select(each =>
                (string[])
                    [
                        each.Name,
                        $"{each.Index.First:F3}",
                        $"{each.Index.Total:F3}",
                        $"{each.Index.Error:F3}",
                        $"{each.Index.Delta:F3}",
                    ]
            ),
        ];
        Trace Bars(string name, string tone, Func<Sensitivity, double> index) =>
            new(
                name,
                Mark.Bars,
                tone,
                [.. found.Take(MostPlotted).Select(each => each.Name)],
                [.. found.Take(MostPlotted).Select(each => Math.Round(index(each.Index), 4))]
            );
        folder?.Write(
            "sensitivity.html",
            Page.Of(
                "Sensitivity",
                warnings,
                [
                    new Section(
                        "Which variables matter",
                        "These describe the output's whole range. What drives a rare failure can differ: 'reliability' gives that.",
                        [
                            new Plot(
                                "Indices",
                                "",
                                "Index",
                                [
                                    Bars("Sobol first", "sea", index => index.First),
                                    Bars("Sobol total", "year", index => index.Total),
                                    Bars("Borgonovo", "now", index => index.Delta),
                                ]
                            ),
                        ],
                        table
                    ),
                ]
            )
        );
        Array.ForEach(warnings, terminal.Warn);
        if (parsed.GetValue(input.Json))
        {
            terminal.Json(
                new
                {
                    Sobol = found.ToDictionary(
                        each => each.Name,
                        each => new
                        {
                            each.Index.First,
                            each.Index.Total,
                            each.Index.Error,
                        }
                    ),
                    Borgonovo = found.ToDictionary(each => each.Name, each => each.Index.Delta),
                    problem.Calls,
                    Warnings = warnings,
                }
            );
            return;
        }

        terminal.Table(table);
    }
}
