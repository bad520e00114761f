using Plimsoll.Domain.Sea;

namespace Plimsoll.Domain.Feeds;

/// <summary>
/// One of a site's sources of observations. Where several give a variable in a step, the feed listed first is used.
/// </summary>
/// <param name="Name">Unique among the site's feeds.</param>
/// <param name="Source">Where the observations come from; null for the files of a replay.</param>
internal sealed record Feed(string Name, FeedSource? Source)
{
    /// <summary>
    /// What marks the feed's observations: its name, or null for a site's first feed, which shares its store with
    /// replayed files.
    /// </summary>
    public string? Key { get; init; }

    /// <summary>The only variables to take from the feed; null for all.</summary>
    public SeaVariable[]? Use { get; init; }

    public ColumnMap Map { get; init; } = ColumnMap.None;

    /// <summary>The station to take from a file of several.</summary>
    public string? Station => Map.Station;

    /// <summary>The heights of the anemometer, oldest first. The first also holds before its own time.</summary>
    public AnemometerHeight[] Anemometer { get; init; } = [];

    /// <summary>What to call the feed in a sentence, such as "NDBC station 46035".</summary>
    public string Description => $"{Source?.Title ?? FeedSource.UsualTitle} {Name}";

    /// <summary>
    /// An observation as it enters the site's stream: marked as this feed's, with only the variables to be used, and
    /// with its wind at 10 m.
    /// </summary>
    public Observation Prepare(Observation observation)
    {
        if (Key is null && Use is null && Anemometer.Length == 0)
        {
            return observation;
        }

        var height = AnemometerHeightAt(observation.Time);
        var values = new double[SeaVariables.All.Length];
        foreach (var variable in SeaVariables.All)
        {
            values[(int)variable] = PrepareValue(variable, observation.Values[(int)variable], height);
        }

        return observation with
        {
            Feed = Key,
            Values = values,
            Spectrum = PrepareSpectrum(observation.Spectrum),
        };
    }

    /// <summary>The height that the feed's wind is taken to have at a time.</summary>
    public double AnemometerHeightAt(long time)
    {
        if (Anemometer.Length == 0)
        {
            return WindProfile.StandardHeight;
        }

        var latest = Array.FindLastIndex(Anemometer, dated => dated.From <= time);
        return Anemometer[Math.Max(0, latest)].Height;
    }

    // A spectrum goes with the feed's wave height, and its directions with the feed's wave direction.
    private MeasuredSpectrum? PrepareSpectrum(MeasuredSpectrum? spectrum)
    {
        if (Use is not null && !Use.Contains(SeaVariable.Hs))
        {
            return null;
        }

        return Use is null || Use.Contains(SeaVariable.WaveDir) ? spectrum : spectrum?.WithoutDirections();
    }

    private double PrepareValue(SeaVariable variable, double value, double anemometerHeight)
    {
        if (Use is not null && !Use.Contains(variable))
        {
            return double.NaN;
        }

        var isWindSpeed = variable is SeaVariable.WindSpeed or SeaVariable.WindGust;
        return isWindSpeed ? WindProfile.Convert(value, anemometerHeight) : value;
    }
}

/// <summary>The height of an anemometer in metres, from a time in Unix seconds on.</summary>
internal readonly record struct AnemometerHeight(long From, double Height);
