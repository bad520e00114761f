using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Wording;
using Plimsoll.Hosting;
using Plimsoll.Ingest;
using Plimsoll.Ingest.Sources.Kinds;
using Plimsoll.SiteFiles;
using Plimsoll.Streaming;

namespace Plimsoll.Commands;

internal sealed class CheckCommand : Command
{
    private const string EmptyCell = "-";

    private readonly Terminal terminal;
    private readonly Argument<string> path = new("SITE") { Description = "The site file." };
    private readonly Option<bool> json = Flags.Json();

    public CheckCommand(Terminal terminal)
        : base("check", "Check a site file, and list all its faults.")
    {
        this.terminal = terminal;
        Add(path);
        Add(json);
        SetAction(Run);
    }

    private static SiteFile WithTablesChecked(SiteFile file)
    {
        if (file.Site is not { } site)
        {
            return file;
        }

        var warnings = file.Warnings.Concat(WarningsOfWindHeight(site)).ToList();
        try
        {
            Terminal.ReadAll(WatchedFile.AllFor(site), table => table.Read(warnings.Add));
            return file with { Warnings = warnings };
        }
        catch (BadInputException error)
        {
            return new SiteFile(null, error.Message.Split('\n'), warnings);
        }
    }

    private static IEnumerable<string> WarningsOfWindHeight(Site site)
    {
        var winds = site
            .Assets.SelectMany(DataWarnings.NeededBy)
            .Concat(site.AllWork.SelectMany(work => work.Variables))
            .Intersect([SeaVariable.WindSpeed, SeaVariable.WindGust])
            .ToList();
        bool LacksHeight(Feed feed, SeaVariable wind) =>
            feed is { Anemometer: [], Source: not OpenMeteoFeed }
            && feed.Use?.Contains(wind) != false
            && feed.Map.Variables.GetValueOrDefault(wind) is null or { Column: not null, Height: null };

        var feeds = site.Feeds.DefaultIfEmpty(site.Files);
        foreach (var feed in feeds.Where(feed => winds.Exists(wind => LacksHeight(feed, wind))))
        {
            var source = feed.Source is null ? "its files" : feed.Description;
            yield return $"{site.Name} uses the wind, but gives no anemometer height for {source}. "
                + "Unless the data state one, the wind is taken as at 10 m, and a buoy's at 4 m is then a tenth too "
                + "low. Give 'anemometer: 4.1' in metres, or 'anemometer: 10' if it is at 10 m.";
        }
    }

    private static string[] Describe(Site site, Asset asset) =>
        [
            asset.Name,
            $"{asset.Structure.LimitStates.Count}",
            asset.Variables.Length > 0 ? string.Join(' ', asset.Variables.Select(site.NameOf)) : EmptyCell,
            $"{asset.Structure.LastingDimension}",
            $"{asset.Structure.PerStep.Sum(input => input.Slots.Length)}",
            asset.Gaidai is null ? EmptyCell : Describe(asset.Gaidai),
            asset.Resilience is null ? EmptyCell : $"since {IsoTime.Format(asset.Resilience.Since)}",
        ];

    private static string Describe(GaidaiSettings gaidai)
    {
        var ofSea = gaidai.Limits.Select(limit => $"{limit.Channel.Name()}<={limit.Limit}");
        var ofSensors = gaidai.Sensors.Select(limit =>
            $"{limit.Channel}{(limit.Limit > 0 ? "<=" : ">=")}{limit.Limit}"
        );
        return string.Join(' ', ofSea.Concat(ofSensors));
    }

    private void Run(ParseResult parsed)
    {
        var file = WithTablesChecked(SiteLoader.Read(parsed.GetRequiredValue(path)));
        if (!parsed.GetValue(json))
        {
            Print(file.Accept(terminal.Warn));
            return;
        }

        int? partition = file.Site is null ? null : Address.PartitionOf(file.Site.Name);
        terminal.Json(
            new
            {
                Valid = file.Site is not null,
                Site = file.Site?.Name,
                Partition = partition,
                file.Errors,
                file.Warnings,
            }
        );

        // The faults go to standard error too, and set the exit code.
        file.Accept(terminal.Warn);
    }

    private void Print(Site site)
    {
        var feeds = site.Feeds.Select(feed => feed.Description).DefaultIfEmpty("no feed");
        var rules = Phrases.Count(site.Alerts.Count, "alert rule");
        var hooks = Phrases.Count(site.Hooks.Count, "hook");
        terminal.Out.WriteLine(
            $"{site.Name} is valid: {string.Join(" and ", feeds)}, in steps of {Duration.Format(site.Step)}, "
                + $"in partition {Address.PartitionOf(site.Name)}, "
                + $"with {rules} and {hooks}."
        );
        string[] heading = ["asset", "ways to fail", "reads", "drawn once", "per step", "gaidai", "resilience"];
        if (site.Assets.Count > 0)
        {
            terminal.Table([heading, .. site.Assets.Select(asset => Describe(site, asset))]);
        }

        if (site.Operations.Count > 0)
        {
            terminal.Tables(OperationsTable.Definitions(site));
        }
    }
}
