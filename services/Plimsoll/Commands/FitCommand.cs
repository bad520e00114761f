using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Models.Files;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Vines;
using Plimsoll.Studies.Fits;
using Plimsoll.Web.Reports;

namespace Plimsoll.Commands;

internal sealed class FitCommand : Command
{
    private const int MostSamples = 10_000_000;

    private readonly Terminal terminal;
    private readonly DataFiles files;
    private readonly Option<string> vars = new("--vars")
    {
        Description = "The variables, as hs,tz; or any columns of a table. By default hs, a period and wind_speed.",
    };
    private readonly Option<bool> uniform = new("--uniform")
    {
        Description = "The columns are pseudo-observations between 0 and 1: fit the vine alone.",
    };
    private readonly Option<string> test = new("--test") { Description = "Score the vine on this other file." };
    private readonly Option<string> families = new("--families")
    {
        Description = "parametric, all, or a list such as gumbel,frank.",
        DefaultValueFactory = _ => "parametric",
    };
    private readonly Option<VineShape> structure = new("--structure") { Description = "An R-, C- or D-vine." };
    private readonly Option<int?> truncate = new("--truncate") { Description = "The most trees." };
    private readonly Option<int> threads = new("--threads")
    {
        Description = "How many pairs to fit at once. It changes no result.",
        DefaultValueFactory = _ => Environment.ProcessorCount,
    };
    private readonly Option<string> years = new("--years")
    {
        Description = "The return periods.",
        DefaultValueFactory = _ => "1,10,50,100",
    };
    private readonly Option<int> sectors = new("--sectors")
    {
        Description = "How many sectors get return levels of their own. The first is centred on north.",
        DefaultValueFactory = _ => 8,
    };
    private readonly Option<string> modelPath = new("--model")
    {
        Description = "Do not fit, but load this model: ours, or vinecopulib's JSON.",
    };
    private readonly Option<string> output = new("--out")
    {
        Description = "A folder for fit.html, model.json and vinecopulib.json.",
    };
    private readonly Option<int?> samples = new("--samples")
    {
        Description = "Also write this many draws to samples.csv.",
    };
    private readonly Option<string[]> given = new("--given")
    {
        Description = "Draw them given a value, as hs=10. It may be repeated.",
    };
    private readonly Option<ulong> seed = new("--seed") { Description = "The seed of the draws." };
    private readonly Option<bool> json = Flags.Json();

    public FitCommand(Terminal terminal)
        : base("fit", "Fit margins, a vine copula and return levels to recorded data.")
    {
        this.terminal = terminal;
        files = new DataFiles(this, terminal);
        threads.Validators.Add(result => Flags.Require(result, count => count is >= 1 and <= 512, "from 1 to 512"));
        sectors.Validators.Add(result => Flags.Require(result, count => count is >= 2 and <= 36, "from 2 to 36"));
        truncate.Validators.Add(result => Flags.Require(result, count => count >= 0, "0 or more"));
        samples.Validators.Add(result =>
            Flags.Require(result, count => count is >= 1 and <= MostSamples, $"from 1 to {MostSamples}")
        );
        Add(vars);
        Add(uniform);
        Add(test);
        Add(families);
        Add(structure);
        Add(truncate);
        Add(threads);
        Add(years);
        Add(sectors);
        Add(modelPath);
        Add(output);
        Add(samples);
        Add(given);
        Add(seed);
        Add(json);
        SetAction(Run);
    }

    private static CopulaFamily[] ParseFamilies(string text) =>
        text.ToLowerInvariant() switch
        {
            "all" => CopulaFamilies.All,
            "parametric" => CopulaFamilies.Parametric,
            var list => Array.ConvertAll(Flags.List("--families", list), ParseFamily),
        };

    private static CopulaFamily ParseFamily(string name)
    {
        var index = Array.IndexOf(CopulaFamilies.Names, name);
        if (index < 0)
        {
            var suggestion = Spelling.Suggest(name, ["parametric", "all", .. CopulaFamilies.Names]);
            throw new BadInputException($"--families has '{TextFile.Excerpt(name)}'. {suggestion}");
        }

        return (CopulaFamily)index;
    }

    private void Run(ParseResult parsed)
    {
        var folder = parsed.PrepareFolder(output);
        var result = FitStudy.Run(ReadRequest(parsed));
        var fitOutput = new FitOutput(terminal, result, folder);
        var subject = files.Subject ?? PageSubject.OfFiles(files.Paths(parsed), "rows with no dates");
        fitOutput.WriteFiles(subject, parsed.GetValue(samples), parsed.GetValue(seed));
        fitOutput.Print(asJson: parsed.GetValue(json));
    }

    private FitRequest ReadRequest(ParseResult parsed)
    {
        var returnPeriods = Flags.Years(parsed.GetRequiredValue(years));
        var saved = parsed.GetValue(modelPath) is { } path ? new SavedModel(path, ModelFile.Read(path)) : null;
        CheckSamplingOptions(parsed);

        var names = parsed.GetValue(vars) is { } list ? Flags.List("--vars", list) : saved?.Model.Variables;
        var isUniform = parsed.GetValue(uniform);
        var input = new FitInput(terminal, files, parsed, isUniform);
        var data = input.Read(files.Paths(parsed), names);
        var testData = parsed.GetValue(test) is { } pattern ? input.Read(DataFiles.Expand(pattern), data.Names) : null;

        var vine = new VineRequest(
            Families: () => ParseFamilies(parsed.GetRequiredValue(families)),
            Shape: parsed.GetValue(structure),
            MostTrees: parsed.GetValue(truncate),
            Threads: parsed.GetValue(threads)
        );
        return new FitRequest(
            data,
            testData,
            isUniform,
            saved,
            vine,
            parsed.GetValue(given) ?? [],
            returnPeriods,
            parsed.GetValue(sectors)
        );
    }

    private void CheckSamplingOptions(ParseResult parsed)
    {
        var drawsSamples = parsed.GetValue(samples) is not null;
        var hasFolder = parsed.GetValue(output) is not null;
        var isConditioned = parsed.GetValue(given) is { Length: > 0 };
        var canCondition = drawsSamples && parsed.GetValue(structure) == VineShape.R;
        if ((drawsSamples && !hasFolder) || (isConditioned && !canCondition))
        {
            throw new BadInputException("--samples needs --out, and --given needs --samples and an R-vine.");
        }
    }
}
