using Plimsoll.Common;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Feeds;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.Ingest.Sources.Kinds;

/// <summary>A table of an ERDDAP server.</summary>
/// <param name="Dataset">The table's address, without an extension.</param>
/// <param name="Where">The values that the rows must have.</param>
/// <param name="Poll">The time between requests.</param>
/// <param name="History">How far back to fetch.</param>
internal sealed record ErddapFeed(Uri Dataset, ErddapConstraint[] Where, long Poll, long History) : LiveFeedSource
{
    private const int MaxConstraints = 10;

    public static FeedKind Kind { get; } = new("erddap", ["where", "poll", "history", "station"], Read);

    public override IEnumerable<string> SecretVariables => [];

    public override ISource Open(FeedInlet inlet, IFeedHost host) => new ErddapPoller(inlet, this, host.Client);

    private static ErddapFeed? Read(FeedBlock feed)
    {
        var dataset = ReadDataset(feed.Source);
        var constraints = feed.Block["where"]?.Entries(MaxConstraints, "station_id: M3") ?? [];
        if (dataset is null)
        {
            return null;
        }

        return new ErddapFeed(
            dataset,
            Where: [.. constraints.Select(entry => ReadConstraint(entry.Key, entry.Value))],
            Poll: feed.Poll(isPublicServer: !dataset.IsLoopback) ?? FeedBlock.PolitePoll,
            History: feed.History() ?? 10 * Duration.Year
        );
    }

    private static Uri? ReadDataset(Setting setting)
    {
        if (setting.Url() is not { } url)
        {
            return null;
        }

        var path = url.AbsolutePath;
        var namesATable = path.Contains("/tabledap/", StringComparison.Ordinal) && !path.EndsWith('/');
        if (!namesATable || url.Query.Length > 0)
        {
            setting.Fault(
                "must be the address of a dataset with no query, as https://server/erddap/tabledap/NAME. "
                    + "Choose rows with 'where'."
            );
        }

        return new Uri(url, Path.GetFileNameWithoutExtension(path));
    }

    // The column goes into the query unescaped, so it must be a plain name.
    private static ErddapConstraint ReadConstraint(string column, Setting value) =>
        new(column, value.Matching(_ => ExpressionParser.IsName(column), "a value of a column") ?? "");
}

/// <summary>A value that a column must have.</summary>
internal sealed record ErddapConstraint(string Column, string Value);
