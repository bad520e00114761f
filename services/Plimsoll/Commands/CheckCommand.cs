using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Hosting;
using Plimsoll.Ingest;
using Plimsoll.SiteFiles;
using Plimsoll.Streaming;

namespace Plimsoll.Commands;

internal sealed class CheckCommand : Command
{
    public CheckCommand(Terminal terminal)
        : base("check", "Check a site file, and list all its faults.")
    {
        var path = new Argument<string>("SITE") { Description = "The site file." };
        var json = Flags.Json();
        Add(path);
        Add(json);
        SetAction(parsed =>
        {
            var file = SiteLoader.Read(parsed.GetRequiredValue(path));
            file = file.Site is null ? file : WithTables(file, file.Site);
            if (parsed.GetValue(json))
            {
                terminal.Json(
                    new
                    {
                        Valid = file.Site is not null,
                        Site = file.Site?.Name,
                        Partition = file.Site is null ? (int?)null : Address.PartitionOf(file.Site.Name),
                        file.Errors,
                        file.Warnings,
                    }
                );
            }

            var site = file.Accept(terminal.Warn);
            if (!parsed.GetValue(json))
            {
                Describe(terminal, site);
            }
        });
    }

    private static SiteFile WithTables(SiteFile file, Site site)
    {
        var warnings = file.Warnings.ToList();
        try
        {
            Terminal.ReadAll(WatchedFile.Of(site), table => table.Read(warnings.Add));
            return file with { Warnings = warnings };
        }
        catch (BadInputException error)
        {
            return new SiteFile(null, error.Message.Split('\n'), warnings);
        }
    }

    private static void Describe(Terminal terminal, Site site)
    {
        static IEnumerable<string> Limits(GaidaiSettings gaidai) =>
            gaidai
                .Limits.Select(limit => $"{limit.Channel.Name()}<={limit.Limit}")
                .Concat(
                    gaidai.Sensors.Select(limit => $"{limit.Channel}{(limit.Limit > 0 ? "<=" : ">=")}{limit.Limit}")
                );
        var feeds = site.Feeds.Select(feed => feed.Description).DefaultIfEmpty("no feed");
        terminal.Out.WriteLine(
            $"{site.Name} is valid: {string.Join(" and ", feeds)}, in steps of {Duration.Format(site.Step)}, "
                + $"in partition {Address.PartitionOf(site.Name)}, with {site.Alerts.Count} alert rules and {site.Hooks.Count} hooks."
        );
        terminal.Table([
            ["asset", "ways to fail", "reads", "drawn once", "per step", "gaidai", "resilience"],
            .. site.Assets.Select(asset =>
                (string[])
                    [
                        asset.Name,
                        $"{asset.Structure.LimitStates.Count}",
                        asset.Variables.Length > 0
                            ? string.Join(' ', asset.Variables.Select(variable => site.Names[(int)variable]))
                            : "-",
                        $"{asset.Structure.LastingDimension}",
                        $"{asset.Structure.PerStep.Sum(input => input.Slots.Length)}",
                        asset.Gaidai is null ? "-" : string.Join(' ', Limits(asset.Gaidai)),
                        asset.Resilience is null ? "-" : $"since {IsoTime.Format(asset.Resilience.Since)}",
                    ]
            ),
        ]);
    }
}
