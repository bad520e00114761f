using System.CommandLine;
using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;
using Plimsoll.Models.Files;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Vines;
using Plimsoll.Studies;
using Plimsoll.Web.Reports;

namespace Plimsoll.Commands;

internal sealed class FitCommand : Command
{
    private const int FewestRows = 30,
        MostSamples = 10_000_000,
        StormGap = 24;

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
    private readonly Option<string> saved = new("--model")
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
        truncate.Validators.Add(result => Flags.Require(result, count => count >= 0, "0 or more"));
        samples.Validators.Add(result =>
            Flags.Require(result, count => count is >= 1 and <= MostSamples, $"from 1 to {MostSamples}")
        );
        Array.ForEach<Option>(
            [
                vars,
                uniform,
                test,
                families,
                structure,
                truncate,
                threads,
                years,
                saved,
                output,
                samples,
                given,
                seed,
                json,
            ],
            Add
        );
        SetAction(Run);
    }

    private static CopulaFamily[] ParseFamilies(string text) =>
        text.ToLowerInvariant() switch
        {
            "all" => CopulaFamilies.All,
            "parametric" => CopulaFamilies.All[..^1],
            var list =>
            [
                .. Flags
                    .List("--families", list)
                    .Select(name =>
                        Array.IndexOf(CopulaFamilies.Names, name) is >= 0 and var at
                            ? (CopulaFamily)at
                            : throw new BadInputException(
                                $"--families has '{TextFile.Excerpt(name)}'. {Spelling.Suggest(name, ["parametric", "all", .. CopulaFamilies.Names])}"
                            )
                    ),
            ],
        };

    // Names that are not the table's own, beside some that are sea-state variables, were meant to be so too.
    private static bool IsMisspelt(string path, string[] names) =>
        names.Any(name => Spelling.Nearest(name, SeaVariables.Standard) is not null)
        && TextTable.Parse(path, TextFile.Read(path, FeedFile.MaxBytes).Text) is var table
        && names.Any(name => table.Find(Heading.Of(name).Key) < 0);

    private static Margin MarginOf(string name, double[] column)
    {
        try
        {
            return MarginFit.OfSteps(
                column,
                Climate.Named([name]) is [var variable] ? SeaLimits.SupportOf(variable)
                    : column.Min() >= 0 ? Support.NonNegative
                    : Support.Unbounded,
                StormGap
            );
        }
        catch (FitException failure)
        {
            throw new BadInputException($"{TextFile.Excerpt(name)} cannot be fitted: {failure.Message}.");
        }
    }

    private static Dictionary<int, double> ParseGiven(string[] texts, string[] names, bool uniforms)
    {
        var values = new Dictionary<int, double>();
        return Array.TrueForAll(texts, text =>
            text.Split('=') is [var name, var number]
            && Array.IndexOf(names, name.Trim()) is >= 0 and var column
            && double.TryParse(number, CultureInfo.InvariantCulture, out var value)
            && double.IsFinite(value)
            && (!uniforms || value is > 0 and < 1)
            && values.TryAdd(column, value)
        )
            ? values
            : throw new BadInputException(
                $"--given must name different variables of {TextFile.Excerpt(string.Join(", ", names), 200)}, each as NAME=NUMBER{(uniforms ? " between 0 and 1" : "")}."
            );
    }

    private void Run(ParseResult parsed)
    {
        var folder = parsed.GetValue(output) is { } path ? new OutputFolder(path).Prepare() : null;
        var periods = Flags.Years(parsed.GetRequiredValue(years));
        var loaded = parsed.GetValue(saved) is { } file ? ModelFile.Read(file) : null;
        var conditions = parsed.GetValue(given) ?? [];
        if (
            (parsed.GetValue(samples) is null ? conditions.Length > 0 : folder is null)
            || (conditions.Length > 0 && parsed.GetValue(structure) != VineShape.R)
        )
        {
            throw new BadInputException("--samples needs --out, and --given needs --samples and an R-vine.");
        }

        var (names, columns, climate) = Read(
            parsed,
            files.Paths(parsed),
            parsed.GetValue(vars) is { } list ? Flags.List("--vars", list) : loaded?.Variables
        );
        double[][] Uniforms(double[][] data) =>
            parsed.GetValue(uniform) ? data : Array.ConvertAll(data, column => Ranks.Uniform(column));
        var uniforms = Uniforms(columns);
        var tested = parsed.GetValue(test) is { } other
            ? Uniforms(Read(parsed, DataFiles.Expand(other), names).Columns)
            : null;
        var margins = loaded?.Margins ?? (parsed.GetValue(uniform) ? null : [.. names.Zip(columns, MarginOf)]);
        var fixedValues = ParseGiven(conditions, names, margins is null);
        var fit = loaded is null ? Fit(parsed, uniforms, [.. fixedValues.Keys]) : null;
        var model = new ModelFile(names, margins, fit?.Vine ?? loaded!.Vine);
        if (
            model.Vine.Order.Length != names.Length
            || !model.Vine.Order.Take(fixedValues.Count).All(fixedValues.ContainsKey)
        )
        {
            throw new BadInputException(
                model.Vine.Order.Length != names.Length
                    ? $"{parsed.GetValue(saved)}: the model has {model.Vine.Order.Length} variables, and the data {names.Length}. Name its columns in order with --vars."
                    : $"this model can draw only given its first variables, which are {string.Join(", ", model.Vine.Order.Select(column => names[column]))}. Fit it anew with --given."
            );
        }

        var variables = climate is null ? [] : Climate.Required(names);
        var summary = new FitSummary(
            model,
            columns,
            uniforms,
            fit?.Pairs,
            [.. variables.SelectMany(variable => ReturnLevels.Of(climate!, variable))],
            periods
        );
        List<string> warnings = [.. climate?.Shortcoming(variables) is { } shortcoming ? (string[])[shortcoming] : []];
        if (folder is not null)
        {
            folder.Write(
                "fit.html",
                Page.Of($"Fit of {string.Join(", ", names)} to {columns[0].Length} rows", warnings, summary.Sections())
            );
            folder.Write("model.json", model.Text());
            folder.Write(
                "vinecopulib.json",
                VinecopulibJson.Text(model.Vine, columns[0].Length, summary.LogLikelihoods.Sum())
            );
            warnings.AddRange(
                model
                    .Vine.Edges()
                    .Where(edge => !VinecopulibJson.Has(edge.Copula.Family))
                    .Select(edge =>
                        $"vinecopulib has no {edge.Copula.Family.Name()} copula, so vinecopulib.json holds {edge.Label(names)} as a grid that approximates it."
                    )
            );
            if (parsed.GetValue(samples) is { } count)
            {
                folder.WriteCsv(
                    "samples.csv",
                    JointSample
                        .Of(model, fixedValues, count, new RandomStream(parsed.GetValue(seed)))
                        .Select(row => row.Cast<object>())
                        .Prepend(names)
                );
            }
        }

        warnings.ForEach(terminal.Warn);
        Show(
            summary,
            tested is null ? null : model.Vine.LogLikelihoods(tested).Sum() / tested[0].Length,
            warnings,
            folder,
            parsed.GetValue(json)
        );
    }

    private VineFit Fit(ParseResult parsed, double[][] uniforms, int[] leading) =>
        parsed.GetValue(structure) == VineShape.D && uniforms.Length > TreeChoice.LongestPath
            ? throw new BadInputException(
                $"a D-vine takes at most {TreeChoice.LongestPath} variables. Use --structure r."
            )
            : VineFit.Of(
                uniforms,
                new VineOptions
                {
                    Families = ParseFamilies(parsed.GetRequiredValue(families)),
                    Shape = parsed.GetValue(structure),
                    Leading = leading,
                    Truncation = parsed.GetValue(truncate) ?? int.MaxValue,
                    Threads = parsed.GetValue(threads),
                }
            );

    // Sea states are checked and aligned into hours. Any other columns are taken as they stand.
    private (string[] Names, double[][] Columns, Climate? Climate) Read(
        ParseResult parsed,
        string[] paths,
        string[]? names
    )
    {
        if (
            !parsed.GetValue(uniform)
            && (names is null || Climate.Named(names) is not null || IsMisspelt(paths[0], names))
        )
        {
            var climate = new Climate(files.Read(parsed, null, paths));
            var variables = names is null ? climate.Usual() : Climate.Required(names);
            return (
                Array.ConvertAll(variables, SeaVariables.Name),
                climate.Complete(variables, FewestRows).Columns,
                climate
            );
        }

        var rows = new List<double[]>();
        foreach (var path in paths)
        {
            var table = NumberTable.Read(path, names, FeedFile.MaxBytes);
            table.Damage.Warnings(path).ToList().ForEach(terminal.Warn);
            if (
                parsed.GetValue(uniform)
                && table.Rows.FindIndex(row => Array.Exists(row, u => u is < 0 or > 1)) is >= 0 and var bad
            )
            {
                throw new BadInputException(
                    $"{path}:{table.Lines[bad]}: with --uniform every value must lie between 0 and 1. Leave it out to fit margins as well, or name the columns with --vars."
                );
            }

            names = table.Names;
            rows.AddRange(table.Rows);
        }

        var columns = Rows.Transposed(rows);
        return rows.Count < FewestRows || names!.Length is 0 or > Vine.MaxDimension
                ? throw new BadInputException(
                    $"{paths[0]}: it has {rows.Count} whole rows of {names!.Length} columns. A fit needs at least {FewestRows} rows, and from 1 to {Vine.MaxDimension} columns."
                )
            : Array.FindIndex(columns, column => column.Min() == column.Max()) is >= 0 and var constant
                ? throw new BadInputException(
                    $"{paths[0]}: {TextFile.Excerpt(names[constant])} is the same in every row."
                )
            : (names, columns, null);
    }

    private void Show(FitSummary summary, double? testPerRow, List<string> warnings, OutputFolder? folder, bool asJson)
    {
        var names = summary.Model.Variables!;
        var rows = summary.Columns[0].Length;
        var logLikelihood = summary.LogLikelihoods.Sum();
        if (asJson)
        {
            terminal.Json(
                new
                {
                    Variables = names,
                    Rows = rows,
                    Loglik = logLikelihood,
                    TestLoglikPerRow = testPerRow,
                    Margins = summary
                        .Model.Margins?.Zip(names)
                        .ToDictionary(pair => pair.Second, pair => pair.First.Tail),
                    Pairs = summary.Pairs(),
                    ReturnLevels = summary.Levels.ToDictionary(
                        levels => levels.Name,
                        levels => summary.Years.Select(levels.At)
                    ),
                    Warnings = warnings,
                    Files = folder?.Written ?? [],
                }
            );
            return;
        }

        terminal.Out.WriteLine(
            $"{rows} rows of {string.Join(", ", names)}. The vine's log likelihood is {logLikelihood:F1}, or {logLikelihood / rows:F4} a row{(testPerRow is null ? "" : $"; on the test file, {testPerRow:F4}")}."
        );
        terminal.Tables(summary.PairTable(), summary.LevelTable());
        terminal.Out.WriteLine(folder?.ToString() ?? "With --out DIR it also writes plots and the model.");
    }
}
