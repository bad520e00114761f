using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Text;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Web.Insight;

namespace Plimsoll.Commands;

internal sealed class TraceCommand : Command
{
    public TraceCommand(Terminal terminal)
        : base("trace", "Show the inputs, the models, the method and the seed behind published numbers.")
    {
        var stored = new StoredResults(this, terminal);
        var name = new Option<string>("--asset") { Description = "The asset, if the site has several." };
        var at = new Option<string>("--at")
        {
            Description = "Take the newest row by this time, and not the newest of all.",
            HelpName = "TIME",
        };
        var figure = new Option<string>("--figure") { Description = "Only this column, such as pf_year." };
        var sensors = new Option<bool>("--sensors") { Description = "Take a row of sensors.csv, and not of risk.csv." };
        var json = Flags.Json();
        Array.ForEach<Option>([name, at, figure, sensors, json], Add);
        SetAction(parsed =>
        {
            using var store = stored.Open(parsed);
            var results = parsed.GetValue(sensors) ? store.Sites[0].OfSensors : store.Sites[0];
            var asset = AssetOf(results.Site, parsed.GetValue(name));
            var time = Flags.ParseTime("--at", parsed.GetValue(at));
            var trace = Provenance.Of(
                results,
                asset,
                results.NewestRow(asset.Name, time)
                    ?? throw new BadInputException($"{asset.Name} has no such row{(time is null ? "" : " by then")}.")
            );
            if (parsed.GetValue(figure) is { } only)
            {
                trace = Array.FindAll(trace.Numbers, number => number.Figure == only) is [_] numbers
                    ? trace with
                    {
                        Numbers = numbers,
                    }
                    : throw new BadInputException(
                        $"--figure is '{TextFile.Excerpt(only)}', which this row does not have. {Spelling.Suggest(only, [.. trace.Numbers.Select(number => number.Figure)])}"
                    );
            }

            if (parsed.GetValue(json))
            {
                terminal.Json(trace);
            }
            else
            {
                terminal.Table(Lines(trace).Where(line => line[1].Length > 0 || line[0].Length == 0));
            }
        });
    }

    private static Asset AssetOf(Site site, string? name) =>
        site.Assets.FirstOrDefault(asset => name is null ? site.Assets.Count == 1 : asset.Name == name)
        ?? throw new BadInputException(
            $"--asset must name one of the site's assets. {Spelling.Suggest(name ?? "", [.. site.Assets.Select(asset => asset.Name)])}"
        );

    private static IEnumerable<string[]> Lines(Provenance trace) =>
        [
            ["row", $"{trace.Site} / {trace.Asset} at {trace.Time}"],
            ["release", trace.Release ?? ""],
            ["definition", trace.Definition ?? ""],
            ["sea state", string.Join(", ", trace.Inputs.Select(input => $"{input.Key} {input.Value}"))],
            ["quality", string.Join(' ', trace.Quality)],
            ["weather forecast", trace.WeatherForecast ?? ""],
            .. trace.Records.Select(record => (string[])["recorded", record]),
            .. trace.Numbers.SelectMany(number =>
                (string[][])
                    [
                        ["", ""],
                        [
                            number.Figure,
                            $"{(number.Value is { } value ? value : "unknown")}{(number.Low is null ? "" : $" (95%: {number.Low} to {number.High})")} {string.Join(' ', number.Notes)}",
                        ],
                        ["  method", number.Method],
                        ["  seed", number.Seed ?? "none"],
                        .. number.Models.SelectMany(model =>
                            (string[][])
                                [
                                    ["  model", $"{model.Model}, version {model.Version}, fitted {model.Fitted}"],
                                    [
                                        "    inputs",
                                        model.Inputs is { } inputs
                                            ? $"{inputs.Steps} steps of {string.Join(", ", inputs.Variables)} from {inputs.First} to {inputs.Last}, digest {inputs.Digest}"
                                            : "",
                                    ],
                                    ["    failed", string.Join("; ", model.Failures)],
                                ]
                        ),
                    ]
            ),
        ];
}
