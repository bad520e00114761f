using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Feeds.Text;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Structures;
using Plimsoll.Reliability.Studies;
using Plimsoll.Simulation;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Studies;
using Plimsoll.Web.Reports;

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
        Array.ForEach<Option>([vary, minimize, maximize, target, per, upper], Add);
        SetAction(
            (parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation).WaitAsync(cancellation)
        );
    }

    // The search takes the same samples for every design. The check takes fresh ones, and where it can, another sampler.
    private static Figure Failure(Study study, Structure structure, bool annual, long seed, bool check)
    {
        var random = RandomStream.For(check ? "check" : "search", seed);
        if (annual)
        {
            var storms = study.Fitted?.Storms.Single();
            return structure.Environment.Length < study.Asset!.Variables.Length
                    ? throw new BadInputException(
                        "a year has seas of every kind, so none can be fixed or varied. Use --per step."
                    )
                : structure.Environment.Length > 0 && storms?.Model is null
                    ? throw new BadInputException(
                        $"an annual probability needs data files with 300 days of all seasons ({storms?.Lack?.ToString() ?? "none was named"})."
                    )
                : YearRisk.Of(study.Asset with { Structure = structure }, storms?.Model, study.Step, random);
        }

        var plain = structure is { Environment: [], Responses: [] };
        return !plain
                ? Figure.Of(
                    structure,
                    (variant, tails) => variant.InOneStep(variant.NewBatch(), study.Sea(variant, tails)),
                    random
                )
            : check
            && structure.InOneStep(structure.NewBatch()).Dimension > 1
            && new Solver(() => structure.InOneStep(structure.NewBatch()), seed).Solve("auto")
                is { Estimate.Low: > 0 } solution
                ? Figure.Of(new FailureProbability(solution.Estimate, solution.LeftDomain))
            : Figure.Of(FailureProbability.Of(structure.InOneStep(structure.NewBatch()), random, Effort.Fine));
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = parsed.GetValue(input.Output) is { } path ? new OutputFolder(path).Prepare() : null;
        var study = input.Read(parsed, cancellation);
        var most = parsed.GetValue(target);
        var basis = TextFile.Excerpt(parsed.GetRequiredValue(per));
        var seed = parsed.GetValue(input.Seed);
        var sign = parsed.GetValue(maximize) is null ? 1 : -1;
        var ranges = Array.ConvertAll(parsed.GetRequiredValue(vary), text =>
            StudyInput.Assignment(study, "--vary", text, 2, "wall=10:40, the lower end first")
        );
        var annual = study.Asset is not null && basis == "year";
        var flag = sign > 0 ? "--minimize" : "--maximize";
        var goal =
            ranges.Length > DesignSearch.MostVariables || ranges.DistinctBy(range => range.Slot).Count() < ranges.Length
                ? throw new BadInputException($"--vary takes up to {DesignSearch.MostVariables} different variables.")
            : study.Asset is not null && basis is not ("step" or "year")
                ? throw new BadInputException("--per must be step or year for an asset.")
            : annual && most < 10 * AnnualFailure.Floor
                ? throw new BadInputException($"an annual --target must be at least {10 * AnnualFailure.Floor}.")
            : parsed.GetValue(minimize) is null == parsed.GetValue(maximize) is null
                ? throw new BadInputException("give either --minimize or --maximize.")
            : study.Formula(flag, parsed.GetValue(minimize) ?? parsed.GetValue(maximize)!);
        (int Slot, double Value)[] Values(double[] design) =>
            [
                .. ranges.Zip(design, (range, share) =>
                    (range.Slot, double.Lerp(range.Numbers[0], range.Numbers[1], share))
                ),
            ];
        var fixedOnes = study.Structure.Fixing(Values(new double[ranges.Length]));
        var batch = goal.Slots.All(fixedOnes.IsConstant)
            ? fixedOnes.NewBatch()
            : throw new BadInputException($"{flag} reads a random variable, but must follow from the design alone.");
        var price = new double[1];
        double Goal(double[] design)
        {
            Array.ForEach(Values(design), each => batch[each.Slot] = new(each.Value));
            goal.Evaluate(batch, price);
            return double.IsFinite(price[0]) ? price[0] : double.NaN;
        }

        double Judged(Figure figure) =>
            parsed.GetValue(upper) ? figure.Estimate!.Value.High : figure.Estimate!.Value.Value;
        double Index(double[] design) =>
            -StandardNormal.Quantile(
                Math.Clamp(
                    Judged(Failure(study, study.Structure.Fixing(Values(design)), annual, seed, check: false)),
                    1e-300,
                    1 - 1e-12
                )
            );
        string Described(double[] design) =>
            string.Join(", ", Values(design).Select(each => $"{study.Names[each.Slot]} = {each.Value:g5}"));
        var search = new DesignSearch(
            ranges.Length,
            design => sign * Goal(design),
            Index,
            -StandardNormal.Quantile(most),
            RandomStream.For("designs", seed)
        );
        var (best, figure) = search
            .Candidates(input.Progress)
            .Select(
                (design, attempt) =>
                    (
                        design,
                        Figure: Failure(
                            study,
                            study.Refined(study.Structure.Fixing(Values(design))),
                            annual,
                            seed + attempt,
                            check: true
                        )
                    )
            )
            .FirstOrDefault(each => Judged(each.Figure) <= most);
        var safest = search.Trials.MaxBy(trial => trial.Index);
        var trials = search.Trials;
        var (pf, low, high) = figure?.Estimate
            ?? throw new BadInputException(
                $"no design within these ranges was found to meet {most:g3} per {basis}. The safest of {trials.Count} tried, {Described(safest.Design)}, has {StandardNormal.Cdf(-safest.Index):g3}. Widen a range, or raise the target."
            );
        string[] warnings =
        [
            .. figure.Remarks.Select(remark => $"the probability's status is {remark}."),
            .. high > 1.2 * most
                ? (string[])[$"the interval reaches {high:g3}, above the target. --upper holds its upper end to it."]
                : [],
            .. ranges
                .Where((_, j) => best[j] is < 0.002 or > 0.998)
                .Select(range =>
                    $"{study.Names[range.Slot]} is at an end of its range, and a wider one may do better."
                ),
            .. study
                .Asset?.Responses.Where(source => source.Solver is null)
                .Select(source => $"{source.Name} has no solver, so the check rests on the metamodel of its table too.")
                ?? [],
        ];
        string[][] table =
        [
            .. Values(best).Select(each => (string[])[study.Names[each.Slot], $"{each.Value:g5}"]),
            [sign > 0 ? "cost" : "maximum", $"{Goal(best):g6}"],
            [$"pf per {basis}, on fresh samples", $"{pf:g3} ({low:g3} to {high:g3})"],
            ["target", $"{most:g3}"],
        ];
        var tried = trials.ConvertAll(trial =>
            (X: Goal(trial.Design), Y: Math.Max(1e-4 * most, StandardNormal.Cdf(-trial.Index)))
        );
        Trace[] traces =
        [
            Trace.Of("Tried", Mark.Points, "sea", tried),
            Trace.Of(
                "Target",
                Mark.Dashed,
                "year",
                [(tried.Min(point => point.X), most), (tried.Max(point => point.X), most)]
            ),
            Trace.Of("Optimum", Mark.Points, "now", [(Goal(best), pf)]),
        ];
        var plot = new Plot(
            "The designs that were tried",
            sign > 0 ? "Cost" : "Goal",
            $"Probability of failure per {basis}",
            traces,
            LogY: true
        );
        folder?.Write(
            "optimize.html",
            Page.Of(
                "Design optimisation",
                warnings,
                [
                    new Section(
                        "The optimum",
                        null,
                        [plot],
                        [
                            ["figure", "value"],
                            .. table,
                        ]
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
                    Design = Values(best).ToDictionary(each => study.Names[each.Slot], each => each.Value),
                    Cost = Goal(best),
                    Pf = pf,
                    Low = low,
                    High = high,
                    Target = most,
                    Per = basis,
                    Trials = trials.Count,
                    Warnings = warnings,
                }
            );
            return;
        }

        terminal.Table(table);
    }
}
