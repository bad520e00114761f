using System.CommandLine;
using System.Text.RegularExpressions;
using Plimsoll.Commands.StudyWiring;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Motions;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Wording;
using Plimsoll.Feeds.Text;
using Plimsoll.Hosting;
using Plimsoll.ModelFit.Responses;
using Plimsoll.Models;
using Plimsoll.SiteFiles;
using Plimsoll.Studies.Inputs;
using Plimsoll.Web.Reports;

namespace Plimsoll.Commands;

/// <summary>The arguments that design studies share: a problem, or an asset with the files of its climate.</summary>
internal sealed partial class StudyInput
{
    private readonly Terminal terminal;
    private readonly DataFiles files;
    private readonly Argument<string> problemPath;
    private readonly Option<string> assetName = new("--asset") { Description = "Which of a site's assets." };
    private readonly Option<string[]> given = new("--given")
    {
        Description = "Fix a number of the file, or a variable of the sea state, as hs=10. It may be repeated.",
    };
    private readonly ProgressLines progress;

    /// <summary>Adds the arguments to a command.</summary>
    public StudyInput(Command command, Terminal terminal, bool takesProblem = true)
    {
        problemPath = takesProblem
            ? new Argument<string>("PROBLEM") { Description = "A problem file, or a site file." }
            : new Argument<string>("SITE") { Description = "The site file." };
        this.terminal = terminal;
        progress = new ProgressLines(terminal);
        command.Add(problemPath);
        files = new DataFiles(command, terminal, required: false);
        command.Add(assetName);
        command.Add(given);
        command.Add(Seed);
        command.Add(Output);
        command.Add(Json);
    }

    public Option<long> Seed { get; } = new("--seed") { Description = "The seed of the samples." };

    public Option<string> Output { get; } = new("--out") { Description = "A folder for its page." };

    public Option<bool> Json { get; } = Flags.Json();

    /// <summary>The problem or the asset, with the values of --given fixed.</summary>
    public StudySubject Read(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(problemPath);
        var isSiteFile = SiteKey().IsMatch(TextFile.Read(path, SiteFile.MaxBytes).Text);
        var subject = isSiteFile ? ReadAsset(parsed, path, cancellation) : ReadProblem(parsed, path);
        var values = Array.ConvertAll(parsed.GetValue(given) ?? [], text => Assignments.ParseGiven(subject, text));
        if (subject.Asset?.Ageing.AgeSlot is { } ageSlot && values.All(value => value.Slot != ageSlot))
        {
            var age = subject.Structure.NewBatch()[ageSlot].Common;
            terminal.Warn(
                $"{subject.Asset.Name} is taken at an age of {Phrases.Count(age, "year")}. "
                    + "Give another as --given age=10."
            );
        }

        return subject with
        {
            Structure = subject.Structure.WithFixedValues(values),
        };
    }

    /// <summary>What the study's page is about, once it has been read.</summary>
    public PageSubject SubjectOfPage(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(problemPath);
        return files.Subject?.DefinedBy(path) ?? PageSubject.OfFiles([path]);
    }

    /// <summary>Says how far the work has got, at each tenth.</summary>
    public void ShowProgress(double share) => progress.Show(share);

    // The key "site" in YAML or JSON, which a problem file does not have.
    [GeneratedRegex("""(^|[{,])\s*["']?site["']?\s*:""", RegexOptions.Multiline)]
    private static partial Regex SiteKey();

    private static Asset ChooseAsset(Site site, string? name)
    {
        var named = site.Assets.Where(asset => name is null || asset.Name == name);
        if (named.Where(asset => asset.Structure.LimitStates.Count > 0).ToList() is not [var only])
        {
            var names = string.Join(", ", site.Assets.Select(asset => asset.Name));
            throw new BadInputException($"choose an asset that has a limit state with --asset: {names}.");
        }

        return only;
    }

    /// <summary>The site with one asset, so that nothing is fitted or run for the others.</summary>
    private static Site Narrowed(Site site, Asset asset) =>
        new(site.Name, site.Step, site.Window, site.StaleAfter, site.Feeds, [asset])
        {
            Names = site.Names,
            Files = site.Files,
            Quality = site.Quality,
        };

    private StudySubject ReadProblem(ParseResult parsed, string path)
    {
        if (files.Paths(parsed).Length > 0)
        {
            throw new BadInputException(
                $"{path} is a problem file, which reads no sea state. Data files go with a site file."
            );
        }

        var problem = ProblemFile.Read(path);
        return new StudySubject(problem.Structure, problem.AllNames, problem.Vocabulary);
    }

    private StudySubject ReadAsset(ParseResult parsed, string path, CancellationToken cancellation)
    {
        var wholeSite = SiteLoader.Read(path).Accept(terminal.Warn);
        var asset = ChooseAsset(wholeSite, parsed.GetValue(assetName));
        var site = Narrowed(wholeSite, asset);
        var models =
            files.Paths(parsed).Length > 0 ? new FittedModels(site, files.Read(parsed, site), terminal.Warn) : null;
        asset = models?.ForAStep(asset) ?? asset.UnderErrors(_ => FormError.Stated, site.Step, lasting: site.Step);
        var fitted = models is null ? null : new FittedSite(models.Climate, models.StormsOf(asset));
        var solver = new SolverWorker(new ServiceLog(terminal, json: false), [wholeSite]);
        var metamodels = new AssetMetamodels(solver, site, asset, fitted?.Climate ?? JointModel.Empty, cancellation);
        metamodels.Prepare(terminal.Warn);
        return new StudySubject(metamodels.Refine(asset.Structure), asset.Names, asset.Vocabulary)
        {
            Asset = asset,
            Step = site.Step,
            Fitted = fitted,
            Refine = metamodels.Refine,
        };
    }
}
