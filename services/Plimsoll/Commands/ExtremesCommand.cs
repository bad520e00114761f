using System.CommandLine;
using MathNet.Numerics;
using Plimsoll.Common;
using Plimsoll.Offshore;
using Plimsoll.Reliability.Studies;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Studies;
using Plimsoll.Web.Reports;

namespace Plimsoll.Commands;

internal sealed class ExtremesCommand : Command
{
    private const int Gradients = 40;

    private readonly Terminal terminal;
    private readonly StudyInput input;
    private readonly Option<string> of = new("--of")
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
        Description = "The runs; by default 200,000, or 10,000 with --simulate.",
    };
    private readonly Option<bool> simulate = new("--simulate")
    {
        Description = "Take each motion from a wave train in time, and not from its statistics.",
    };
    private readonly Option<int?> components = new("--components")
    {
        Description = "Reduce the wave train to this many components. It needs --reference-tp.",
    };
    private readonly Option<double?> reference = new("--reference-tp")
    {
        Description = "The peak period of the severe sea that those are chosen for.",
    };
    private readonly Option<bool> subspace = new("--subspace")
    {
        Description =
            "Find where to sample with a polynomial in the active subspace, for a model of hundreds of inputs.",
    };

    public ExtremesCommand(Terminal terminal)
        : base("extremes", "Find the long-term distribution of a response, and its return levels.")
    {
        this.terminal = terminal;
        input = new StudyInput(this, terminal);
        samples.Validators.Add(result =>
            Flags.Require(result, count => count is >= 1000 and <= 5_000_000, "from 1000 to 5000000")
        );
        components.Validators.Add(result => Flags.Require(result, count => count is >= 5 and <= 300, "from 5 to 300"));
        reference.Validators.Add(result => Flags.Require(result, period => period is >= 4 and <= 25, "from 4 to 25 s"));
        Array.ForEach<Option>([of, years, samples, simulate, components, reference, subspace], Add);
        SetAction(
            (parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation).WaitAsync(cancellation)
        );
    }

    // The polynomial only says where to sample. Levels read from it alone can be out by half, so they come from runs of the model itself.
    private static List<double[]> Centres(
        ResponseRuns runs,
        bool inSubspace,
        double rarest,
        int count,
        RandomStream random,
        List<string> notes
    )
    {
        var response = runs.Under(TailCase.Central);
        if (!inSubspace)
        {
            return Exceedance.Scout(response, runs.Dimension, rarest, Math.Max(600, count / 20), random);
        }

        var active = ActiveSubspace.Of(response, runs.Dimension, Gradients, random);
        var (surrogate, unexplained) = active.Chaos(response, 2, random);
        notes.Add(
            $"{active.Rank} of {runs.Dimension} directions hold {active.Eigenvalues[..active.Rank].Sum() / active.Eigenvalues.Sum():P0} of the squared gradient, and their polynomial leaves {unexplained:P0} of the variance."
        );
        return Exceedance
            .Scout(surrogate, active.Rank + 1, rarest, 10_000, random)
            .ConvertAll(centre => active.Lifted(centre[..^1]));
    }

    private (ResponseRuns Runs, List<string> Warnings) Model(ParseResult parsed, Study study)
    {
        var reduced = parsed.GetValue(components);
        var inTime = parsed.GetValue(simulate) || parsed.GetValue(components) is not null;
        var full =
            study.Asset is null
                ? throw new BadInputException(
                    "extremes needs a site file, whose step is the time that each value of the response stands for."
                )
            : reduced is null != parsed.GetValue(reference) is null
                ? throw new BadInputException("--components and --reference-tp go together.")
            : inTime && reduced is null && parsed.GetValue(subspace)
                ? throw new BadInputException(
                    "--subspace takes a gradient in every wave component, so with --simulate it needs --components."
                )
            : inTime && study.Step > 6 * Duration.Hour
                ? throw new BadInputException("--simulate takes a step of up to 6h.")
            : inTime ? WaveSynthesis.For(study.Step)
            : null;
        var runs = new ResponseRuns(
            study,
            study.Formula("--of", parsed.GetRequiredValue(of)),
            reduced is null ? full : full!.Reduced(reduced.Value, parsed.GetValue(reference)!.Value),
            inTime && parsed.GetValue(subspace)
        );
        string Kept() =>
            string.Join(
                ", ",
                runs.DeviationsOver(full!, parsed.GetValue(reference)!.Value).Select(ratio => $"{ratio:P0}")
            );
        return runs.Dimension == 0 ? throw new BadInputException("--of has nothing random in it, and so no extremes.")
            : inTime && !runs.HasMotions
                ? throw new BadInputException(
                    "--of calls none of the asset's motions, so there is nothing to simulate."
                )
            : (
                runs,
                reduced is null
                    ? []
                    :
                    [
                        $"a reduced wave train runs a few per cent low, and more in seas unlike the reference. There it gives each linear motion {Kept()} of its deviation.",
                    ]
            );
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = parsed.GetValue(input.Output) is { } path ? new OutputFolder(path).Prepare() : null;
        var study = input.Read(parsed, cancellation);
        var (runs, warnings) = Model(parsed, study);
        var periods = Flags.Years(parsed.GetRequiredValue(years));
        var notes = new List<string>();
        var seed = parsed.GetValue(input.Seed);
        var count = parsed.GetValue(samples) ?? (runs.HasMotions ? 10_000 : 200_000);
        var fitted = study.Structure is not { Environment: [], Responses: [] };
        double Chance(double period) => study.Step / (period * Duration.Year);
        TailCase[] tails = fitted ? [TailCase.Central, TailCase.Light, TailCase.Heavy] : [TailCase.Central];
        List<Exceedance> cases;
        try
        {
            var centres = Centres(
                runs,
                parsed.GetValue(subspace),
                Chance(periods.Max()),
                count,
                RandomStream.For("scout", seed),
                notes
            );
            cases =
            [
                .. tails.Select(
                    (tail, i) =>
                        Exceedance.Of(runs.Under(tail), centres, count, RandomStream.For("extremes", seed), share =>
                            input.Progress((i + share) / tails.Length)
                        )
                ),
            ];
        }
        catch (FitException failure)
        {
            throw new BadInputException($"--of has no extremes: {failure.Message}.");
        }

        (double Value, double Low, double High)? LevelAt(double period) =>
            cases.ConvertAll(each => each.LevelAt(Chance(period))) is var found
            && found.TrueForAll(level => level is not null)
                ? (found[0]!.Value.Value, found.Min(level => level!.Value.Low), found.Max(level => level!.Value.High))
                : null;
        var levels = Array.ConvertAll(periods, period => (Years: period, Level: LevelAt(period)));
        var curve = Generate
            .LogSpaced(80, Math.Log10(2 * Chance(1)), Math.Log10(periods.Max()))
            .Select(period => (Years: period, Level: LevelAt(period)))
            .Where(point => point.Level is not null)
            .ToList();
        warnings.AddRange(
            levels
                .Where(each => each.Level is null)
                .Select(each => $"too few runs reach the {each.Years}-year level, which is unknown. Raise --samples.")
        );
        if (
            study.Structure.Environment.Length > 0
            && study.Fitted!.Storms.Single() is var storms
            && !(storms.Model?.Years * 4 >= periods.Max())
        )
        {
            warnings.Add(
                storms.Model is null
                    ? "the record lacks 300 days of all seasons, so it is no climate, and these levels hold only for weather like its own."
                    : $"{periods.Max()} years is over four times the {storms.Model.Years:g2} observed, so that level is mostly extrapolation."
            );
        }

        warnings.AddRange(
            study.Structure.Responses.Length > 0
                ? ["the levels rest on a metamodel. Check that its runs reach them."]
                : []
        );
        notes.Add(
            $"{runs.Count} runs. A level is exceeded in one step of {Duration.Format(study.Step)} in its period on average; steps of one storm count apart, so it errs high."
        );
        string[][] table =
        [
            ["years", "level", "95% interval"],
            .. levels.Select(each =>
                (string[])
                    [
                        $"{each.Years}",
                        each.Level is null ? "unknown" : $"{each.Level?.Value:g4}",
                        each.Level is null ? "" : $"{each.Level?.Low:g4} to {each.Level?.High:g4}",
                    ]
            ),
        ];
        Trace[] traces =
        [
            Trace.Between(
                "95% interval",
                "year",
                curve.ConvertAll(point => (point.Years, point.Level!.Value.Low, point.Level.Value.High))
            ),
            Trace.Of("Level", Mark.Line, "year", curve.Select(point => (point.Years, point.Level!.Value.Value))),
        ];
        var plot = new Plot("Return levels", "Return period (years)", "Level", traces, LogX: true);
        folder?.Write(
            "extremes.html",
            Page.Of(
                "Long-term extremes",
                warnings,
                [new Section(parsed.GetRequiredValue(of), string.Join(' ', notes), [plot], table)]
            )
        );
        folder?.WriteCsv(
            "extremes.csv",
            [
                ["exceedance_per_step", "years", "level", "low", "high"],
                .. curve.Select(point =>
                    (object?[])
                        [Chance(point.Years), point.Years, point.Level?.Value, point.Level?.Low, point.Level?.High]
                ),
            ]
        );
        warnings.ForEach(terminal.Warn);
        if (parsed.GetValue(input.Json))
        {
            terminal.Json(
                new
                {
                    Step = Duration.Format(study.Step),
                    Levels = levels.Select(each => new
                    {
                        each.Years,
                        Level = each.Level?.Value,
                        each.Level?.Low,
                        each.Level?.High,
                    }),
                    Runs = runs.Count,
                    Notes = notes,
                    Warnings = warnings,
                }
            );
            return;
        }

        terminal.Table(table);
        notes.ForEach(terminal.Out.WriteLine);
    }
}
