using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Domain.Feeds;

/// <summary>One of a site's sources of observations. Where several give a variable in a step, the one listed first stands.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Source">Where it comes from; null for the files of a replay.</param>
internal sealed record Feed(string Name, FeedSource? Source)
{
    // The exponent of the wind's profile over the open sea (Hsu, Meindl and Gilhousen 1994).
    private const double Shear = 0.11,
        StandardHeight = 10;

    /// <summary>What marks its observations: its name, or null for a site's first feed, which shares its store with replayed files.</summary>
    public string? Key { get; init; }

    /// <summary>The only variables that it is to give; null for all.</summary>
    public SeaVariable[]? Use { get; init; }

    public ColumnMap Map { get; init; } = ColumnMap.None;

    /// <summary>The station to take from a file of several.</summary>
    public string? Station { get; init; }

    /// <summary>The heights of its anemometer in metres, each from a time on, oldest first. The first holds before its time too.</summary>
    public (long From, double Height)[] Anemometer { get; init; } = [];

    public string Description => Source is NdbcFeed ? $"NDBC station {Name}" : $"the feed {Name}";

    /// <summary>An observation as it enters the site's stream: marked as this feed's, with the variables that it is to give, and its wind at 10 m.</summary>
    public Observation Prepare(Observation observation)
    {
        if (Key is null && Use is null && Anemometer.Length == 0)
        {
            return observation;
        }

        var height =
            Anemometer.Length == 0
                ? StandardHeight
                : Anemometer[
                    Math.Max(0, Array.FindLastIndex(Anemometer, dated => dated.From <= observation.Time))
                ].Height;
        return observation with { Feed = Key, Values = Array.ConvertAll(SeaVariables.All, variable => Use?.Contains(
                    variable
                ) == false
                    ? double.NaN
                : variable is SeaVariable.WindSpeed or SeaVariable.WindGust && height != StandardHeight
                    ? Math.Round(observation.Values[(int)variable] * Math.Pow(StandardHeight / height, Shear), 3)
                : observation.Values[(int)variable]) };
    }
}

/// <summary>Where a feed comes from. Lengths of time are in seconds.</summary>
internal abstract record FeedSource;

/// <summary>An NDBC station.</summary>
/// <param name="Station">Its id.</param>
/// <param name="BaseUrl">The server, if not NDBC's own.</param>
/// <param name="Poll">The time between requests for the newest data.</param>
/// <param name="History">How much of the archive to fetch.</param>
/// <param name="Product">stdmet, adcp, ocean, cwind, swden or spec.</param>
internal sealed record NdbcFeed(string Station, Uri? BaseUrl, long Poll, long History, string Product = "stdmet")
    : FeedSource;

/// <summary>A table of an ERDDAP server.</summary>
/// <param name="Dataset">Its address, without an extension.</param>
/// <param name="Where">The values that its rows must have.</param>
/// <param name="Poll">The time between requests.</param>
/// <param name="History">How far back to fetch.</param>
internal sealed record ErddapFeed(Uri Dataset, (string Column, string Value)[] Where, long Poll, long History)
    : FeedSource;

/// <summary>The past hours of Open-Meteo's models.</summary>
internal sealed record OpenMeteoFeed(OpenMeteoPlace Place, long History) : FeedSource;

/// <summary>A file that grows or is replaced, a folder of them, or a pattern of names.</summary>
internal sealed record FileFeed(string Path, long Poll) : FeedSource;

/// <summary>Observations that are posted to the API with the token that this environment variable holds.</summary>
internal sealed record PushFeed(string TokenVariable) : FeedSource;

/// <summary>A topic of an MQTT broker, with the environment variables that hold any name and password.</summary>
internal sealed record MqttFeed(Uri Broker, string Topic, string? UserVariable, string? PasswordVariable) : FeedSource;
