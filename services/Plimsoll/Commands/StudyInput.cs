using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Text;
using Plimsoll.Hosting;
using Plimsoll.Ingest;
using Plimsoll.ModelFit.Responses;
using Plimsoll.Models;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Structures;
using Plimsoll.SiteFiles;
using Plimsoll.Streaming.State;
using Plimsoll.Studies;

namespace Plimsoll.Commands;

/// <summary>The arguments that design studies share: a problem, or a site's asset with the files of its climate.</summary>
internal sealed partial class StudyInput
{
    private readonly Terminal terminal;
    private readonly DataFiles files;
    private readonly Argument<string> path = new("PROBLEM") { Description = "A problem file, or a site file." };
    private readonly Option<string> asset = new("--asset") { Description = "Which of a site's assets." };
    private readonly Option<string[]> given = new("--given")
    {
        Description = "Fix a number of the file, or a variable of the sea state, as hs=10. It may be repeated.",
    };
    private int shown;

    public StudyInput(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        command.Add(path);
        files = new DataFiles(command, terminal, required: false);
        Array.ForEach<Option>([asset, given, Seed, Output, Json], command.Add);
    }

    public Option<long> Seed { get; } = new("--seed") { Description = "The seed of the samples." };

    public Option<string> Output { get; } = new("--out") { Description = "A folder for its page." };

    public Option<bool> Json { get; } = Flags.Json();

    /// <summary>A variable that can be fixed, and the numbers after its '='.</summary>
    public static (int Slot, double[] Numbers) Assignment(
        Study study,
        string flag,
        string text,
        int count,
        string example
    )
    {
        var numbers = text.Split('=', 2) is [_, var rest]
            ? Array.ConvertAll(rest.Split(':'), part =>
                double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    ? number
                    : double.NaN
            )
            : [];
        var name = text.Split('=')[0].Trim();
        var open = Enumerable
            .Range(0, study.Names.Length)
            .Where(slot => study.Structure.IsConstant(slot) || study.Structure.Environment.Contains(slot))
            .ToList();
        return numbers.Length != count || !Array.TrueForAll(numbers, double.IsFinite) || numbers[0] > numbers[^1]
                ? throw new BadInputException(
                    $"{flag} is '{TextFile.Excerpt(text)}', but must be written as {example}."
                )
            : open.FindIndex(slot => study.Names[slot] == name) is >= 0 and var at ? (open[at], numbers)
            : throw new BadInputException(
                $"{flag} has '{TextFile.Excerpt(name)}', which is neither a plain number among the variables nor a sea-state variable that is read. {Spelling.Suggest(name, open.ConvertAll(slot => study.Names[slot]))}"
            );
    }

    public Study Read(ParseResult parsed, CancellationToken cancellation)
    {
        var name = parsed.GetRequiredValue(path);
        var study =
            SiteKey().IsMatch(TextFile.Read(name, SiteFile.MaxBytes).Text)
                ? OfSite(parsed, SiteLoader.Read(name).Accept(terminal.Warn), cancellation)
            : files.Paths(parsed).Length > 0
                ? throw new BadInputException(
                    $"{name} is a problem file, which reads no sea state. Data files go with a site file."
                )
            : OfProblem(ProblemFile.Read(name));
        return study with
        {
            Structure = study.Structure.Fixing([
                .. (parsed.GetValue(given) ?? [])
                    .Select(text => Assignment(study, "--given", text, 1, "hs=10"))
                    .Select(each => (each.Slot, each.Numbers[0])),
            ]),
        };
    }

    /// <summary>Says how far the work has got, at each tenth.</summary>
    public void Progress(double share)
    {
        if ((int)(10 * Math.Min(1, share)) > shown)
        {
            shown = (int)(10 * Math.Min(1, share));
            terminal.Error.WriteLine($"[{new string('#', shown), -10}] {10 * shown, 3}%");
        }
    }

    [GeneratedRegex("""(^|[{,])\s*["']?site["']?\s*:""", RegexOptions.Multiline)]
    private static partial Regex SiteKey();

    private static Study OfProblem(ProblemFile problem) => new(problem.Structure, problem.AllNames, problem.Vocabulary);

    private Study OfSite(ParseResult parsed, Site site, CancellationToken cancellation)
    {
        var chosen = site
            .Assets.Where(each =>
                each.Name == (parsed.GetValue(asset) ?? each.Name) && each.Structure.LimitStates.Count > 0
            )
            .ToList()
            is [var only]
            ? only
            : throw new BadInputException(
                $"choose an asset that has a limit state with --asset: {string.Join(", ", site.Assets.Select(each => each.Name))}."
            );
        site = new Site(site.Name, site.Step, site.Window, site.StaleAfter, site.Feeds, [chosen])
        {
            Names = site.Names,
            Files = site.Files,
            Quality = site.Quality,
        };
        var fitted = files.Paths(parsed).Length > 0 ? FittedSite.Of(site, files.Read(parsed, site)) : null;
        var state = new StateChanges();
        var solver = new SolverWorker(new ServiceLog(terminal, json: false));
        var climate = fitted?.Climate ?? JointModel.Empty;
        var months = 0;
        AssetResponses ResponsesOf(Structure structure) =>
            new(site, chosen with { Structure = structure }, state, (_, request) =>
                solver.SolveAsync(site, request, cancellation).GetAwaiter().GetResult()
            );
        Structure Refined(Structure structure)
        {
            // The stream gives a solver a number of runs in each month.
            _ = ResponsesOf(structure).Review(climate, ++months * 30 * Duration.Day, climateChanged: true).ToList();
            return ResponsesOf(structure).Bound()?.Structure
                ?? throw new BadInputException(
                    $"{chosen.Name} has a response with no metamodel. A solver needs data files, which say where to run it."
                );
        }

        SolverWorker.Prepare(site);
        WatchedFile
            .Of(site)
            .SelectMany(file => file.Read(terminal.Warn))
            .OfType<SolverRuns>()
            .ToList()
            .ForEach(runs => ResponsesOf(chosen.Structure).Receive(runs, climate, 0));
        return new Study(Refined(chosen.Structure), chosen.Names, chosen.Vocabulary)
        {
            Asset = chosen,
            Step = site.Step,
            Fitted = fitted,
            Refined = Refined,
        };
    }
}
