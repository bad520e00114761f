using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Wording;
using Plimsoll.Feeds.Text;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Web.Insight;

namespace Plimsoll.Commands;

internal sealed class TraceCommand : Command
{
    private readonly Terminal terminal;
    private readonly StoredResults stored;
    private readonly Option<string> assetName = new("--asset") { Description = "The asset, if the site has several." };
    private readonly Option<string> at = new("--at")
    {
        Description = "Take the newest row by this time, and not the newest of all.",
        HelpName = "TIME",
    };
    private readonly Option<string> figure = new("--figure") { Description = "Only this column, such as pf_year." };
    private readonly Option<bool> sensors = new("--sensors")
    {
        Description = "Take a row of sensors.csv, and not of risk.csv.",
    };
    private readonly Option<bool> json = Flags.Json();

    public TraceCommand(Terminal terminal)
        : base("trace", "Show the inputs, the models, the method and the seed behind published numbers.")
    {
        this.terminal = terminal;
        stored = new StoredResults(this, terminal);
        this.AddOptions(assetName, at, figure, sensors, json);
        SetAction(Run);
    }

    private static Asset FindAsset(Site site, string? name)
    {
        if (name is null && site.Assets is [var only])
        {
            return only;
        }

        if (site.Assets.FirstOrDefault(asset => asset.Name == name) is { } named)
        {
            return named;
        }

        var suggestion = Spelling.Suggest(name ?? "", [.. site.Assets.Select(asset => asset.Name)]);
        throw new BadInputException($"--asset must name one of the site's assets. {suggestion}");
    }

    private static Provenance Only(Provenance trace, string column)
    {
        if (Array.Find(trace.Numbers, number => number.Figure == column) is { } found)
        {
            return trace with { Numbers = [found] };
        }

        var suggestion = Spelling.Suggest(column, [.. trace.Numbers.Select(number => number.Figure)]);
        throw new BadInputException(
            $"--figure is '{TextFile.Excerpt(column)}', which this row does not have. {suggestion}"
        );
    }

    private static IEnumerable<string[]> Lines(Provenance trace) =>
        [
            ["row", $"{trace.Site} / {trace.Asset} at {trace.Time}"],
            ["release", trace.Release ?? ""],
            ["definition", trace.Definition ?? ""],
            ["sea state", string.Join(", ", trace.Inputs.Select(input => $"{input.Key} {input.Value}"))],
            ["quality", string.Join(' ', trace.Quality.AsEnumerable())],
            ["weather forecast", trace.WeatherForecast ?? ""],
            .. trace.Records.Select(record => new[] { "recorded", record }),
            .. trace.Numbers.SelectMany(Lines),
        ];

    private static IEnumerable<string[]> Lines(FigureTrace number)
    {
        var value = number.Value is null ? "unknown" : $"{number.Value}";
        var interval = number.Low is null ? "" : $" (95%: {number.Low} to {number.High})";
        yield return ["", ""];
        yield return [number.Figure, $"{value}{interval} {string.Join(' ', number.Notes.AsEnumerable())}"];
        yield return ["  method", number.Method];
        yield return ["  seed", number.Seed ?? "none"];
        foreach (var model in number.Models)
        {
            yield return ["  model", $"{model.Model}, version {model.Version}, fitted {model.Fitted}"];
            yield return ["    inputs", model.Inputs is null ? "" : Describe(model.Inputs)];
            yield return ["    failed", string.Join("; ", model.Failures)];
        }
    }

    private static string Describe(InputsView inputs) =>
        $"{Phrases.Count(inputs.Steps, "step")} of {string.Join(", ", inputs.Variables)} "
        + $"from {inputs.First} to {inputs.Last}, digest {inputs.Digest}";

    private static bool IsLabelAlone(string[] line) => line[0].Length > 0 && line[1].Length == 0;

    private void Run(ParseResult parsed)
    {
        using var store = stored.Open(parsed);
        var results = parsed.GetValue(sensors) ? store.Sites[0].OfSensors : store.Sites[0];
        var asset = FindAsset(results.Site, parsed.GetValue(assetName));
        var time = Flags.ParseTime("--at", parsed.GetValue(at));
        if (results.NewestRow(asset.Name, time) is not { } row)
        {
            throw new BadInputException($"{asset.Name} has no such row{(time is null ? "" : " by then")}.");
        }

        var trace = Provenance.TraceRow(results, asset, row);
        if (parsed.GetValue(figure) is { } column)
        {
            trace = Only(trace, column);
        }

        if (parsed.GetValue(json))
        {
            terminal.Json(trace);
            return;
        }

        terminal.Table(Lines(trace).Where(line => !IsLabelAlone(line)));
    }
}
