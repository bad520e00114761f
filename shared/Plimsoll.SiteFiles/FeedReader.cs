using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles;

/// <summary>Reads the feeds of a site file.</summary>
internal static class FeedReader
{
    public const int MaxFeeds = 10;

    /// <summary>Public stations report no faster, so more requests would only burden their servers.</summary>
    public const long PolitePoll = 10 * Duration.Minute;

    private static readonly string[] Common = ["name", "use", "columns", "anemometer"];

    private static readonly Dictionary<string, string[]> Kinds = new()
    {
        ["ndbc"] = ["product", "base_url", "poll", "history"],
        ["erddap"] = ["where", "poll", "history", "station"],
        ["open_meteo"] = ["history"],
        ["file"] = ["poll", "station"],
        ["push"] = ["station"],
        ["mqtt"] = ["topic", "username_env", "password_env", "station"],
    };

    public static bool IsStation(string id) => id.Length is >= 3 and <= 8 && id.All(char.IsAsciiLetterOrDigit);

    /// <param name="setting">The list.</param>
    /// <param name="folder">The site file's folder.</param>
    /// <param name="names">The names of the site's variables.</param>
    /// <param name="shared">The site's own mapping, for feeds that have none.</param>
    public static Feed[] ReadAll(Setting? setting, string folder, string[] names, ColumnMap shared)
    {
        var feeds = new List<Feed>();
        foreach (var item in setting?.Items(MaxFeeds) ?? [])
        {
            if (Read(item, folder, names, shared) is { } feed)
            {
                if (feeds.Exists(earlier => earlier.Name == feed.Name))
                {
                    item.Fault($"is named {feed.Name}, as is an earlier feed. Give one a 'name'.");
                }

                feeds.Add(feed with { Key = feeds.Count == 0 ? null : feed.Name });
            }
        }

        return [.. feeds];
    }

    public static (long From, double Height)[] ReadAnemometer(Setting? setting)
    {
        static double? Height(Setting? height) =>
            height?.Number(metres => metres is >= 1 and <= 300, "a height in metres, from 1 to 300");

        if (setting?.Node is not Sequence)
        {
            return Height(setting) is { } constant ? [(0, constant)] : [];
        }

        var dated = setting
            .Items(200)
            .Select(item => item.Block("from", "height"))
            .Select(block =>
                (From: block.Required("from", "2014-07-03")?.Time(), Height: Height(block.Required("height", "5")))
            )
            .ToList();
        return
        [
            .. dated
                .Where(entry => entry is (not null, not null))
                .Select(entry => (entry.From!.Value, entry.Height!.Value))
                .Order(),
        ];
    }

    private static Feed? Read(Setting setting, string folder, string[] names, ColumnMap shared)
    {
        var before = setting.Faults.Count;
        var block = setting.Block([.. Kinds.Keys, .. Common, .. Kinds.Values.SelectMany(keys => keys).Distinct()]);
        if (Kinds.Keys.Where(key => block[key] is not null).ToList() is not [var kind])
        {
            if (setting.Faults.Count == before)
            {
                setting.Fault($"must have exactly one of {string.Join(", ", Kinds.Keys)}, such as 'ndbc: 46035'.");
            }

            return null;
        }

        Kinds
            .Values.SelectMany(keys => keys)
            .Except(Kinds[kind])
            .ToList()
            .ForEach(key => block[key]?.Fault($"does not apply to a feed of {kind}."));
        var (source, name) = ReadSource(kind, block, folder);
        var feed = new Feed(block["name"]?.Name() ?? name ?? kind, source)
        {
            Use = block["use"]
                ?.Items(names.Length, fewest: 1)
                .Select(item => item.OneOf([.. names.Where(known => known.Length > 0)]))
                .OfType<string>()
                .Select(known => (SeaVariable)Array.IndexOf(names, known))
                .ToArray(),
            Map =
                block["columns"] is { } columns ? ColumnsReader.Read(columns, names)
                : source is NdbcFeed or OpenMeteoFeed ? ColumnMap.None
                : shared,
            Station = block["station"]?.Text("a station's id"),
            Anemometer = ReadAnemometer(block["anemometer"]),
        };
        return source is null ? null : feed;
    }

    private static (FeedSource? Source, string? Name) ReadSource(string kind, Block block, string folder)
    {
        var own = block[kind]!;
        long Poll(bool polite, long usual) => block["poll"]?.Length(polite ? PolitePoll : 1, Duration.Day) ?? usual;
        long History(long most, long usual) => block["history"]?.Length(0, most) ?? usual;
        switch (kind)
        {
            case "ndbc":
                var station = own.Matching(IsStation, "a station id of letters and digits, such as 46035 or TPLM2");
                var product = block["product"]?.OneOf("stdmet", "adcp", "ocean", "cwind", "swden", "spec") ?? "stdmet";
                var ndbc = new NdbcFeed(
                    station ?? "",
                    block["base_url"]?.Url(),
                    Poll(block["base_url"] is null, PolitePoll),
                    History(60 * Duration.Year, 30 * Duration.Year),
                    product
                );
                return (station is null ? null : ndbc, product == "stdmet" ? station : $"{station}-{product}");
            case "erddap":
                var url = own.Url();
                if (
                    url is not null
                    && (
                        !url.AbsolutePath.Contains("/tabledap/", StringComparison.Ordinal)
                        || url.Query.Length > 0
                        || url.AbsolutePath.EndsWith('/')
                    )
                )
                {
                    own.Fault(
                        "must be the address of a dataset with no query, as https://server/erddap/tabledap/NAME. Choose rows with 'where'."
                    );
                }

                var dataset = url is null ? null : new Uri(url, Path.GetFileNameWithoutExtension(url.AbsolutePath));
                var where = (block["where"]?.Entries(10, "station_id: M3") ?? []).Select(entry =>
                    (
                        entry.Key,
                        entry.Value.Matching(_ => ExpressionParser.IsName(entry.Key), "a value of a column") ?? ""
                    )
                );
                return (
                    dataset is null
                        ? null
                        : new ErddapFeed(
                            dataset,
                            [.. where],
                            Poll(!dataset.IsLoopback, PolitePoll),
                            History(60 * Duration.Year, 10 * Duration.Year)
                        ),
                    null
                );
            case "open_meteo":
                return (
                    ForecastReader.ReadPlace(own, Duration.Hour) is { } place
                        ? new OpenMeteoFeed(place, History(92 * Duration.Day, 92 * Duration.Day))
                        : null,
                    null
                );
            case "file":
                return (
                    own.Text("a file, a folder, or a pattern such as data/*.csv") is { } path
                        ? new FileFeed(Path.Combine(folder, path), Poll(polite: false, 10))
                        : null,
                    null
                );
            case "push":
                return (
                    own.Block("token_env").Required("token_env", "PUSH_TOKEN")?.VariableName() is { } token
                        ? new PushFeed(token)
                        : null,
                    null
                );
            default:
                var broker =
                    Uri.TryCreate((own.Node as Scalar)?.Text, UriKind.Absolute, out var address)
                    && address is { Scheme: "mqtt" or "mqtts", UserInfo: "", Host.Length: > 0 }
                        ? address
                        : null;
                if (broker is null)
                {
                    own.Fault(
                        "must be an address such as mqtt://host:1883 or mqtts://host, without a password: name its variable under 'password_env'."
                    );
                }

                var topic = block
                    .Required("topic", "site/buoy")
                    ?.Matching(IsTopic, "a topic, in which + stands for one whole level and # for the last ones");
                var user = block["username_env"]?.VariableName();
                var password = block["password_env"]?.VariableName();
                return (broker is null || topic is null ? null : new MqttFeed(broker, topic, user, password), null);
        }
    }

    private static bool IsTopic(string topic) =>
        topic.Length < 1000
        && !topic.Any(char.IsControl)
        && !topic[..^1].Contains('#')
        && topic.Split('/').All(level => level.Length == 1 || !level.AsSpan().ContainsAny('+', '#'));
}
