using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Wording;
using Plimsoll.Statistics.Signals;

namespace Plimsoll.Studies.Gaidai;

/// <summary>Records of the same channels, whose risk of passing a limit is wanted.</summary>
/// <param name="Settings">The limits and the horizon.</param>
/// <param name="Records">One record, or one for each sea state.</param>
internal sealed record GaidaiRequest(GaidaiSettings Settings, IReadOnlyList<SeaStateRecord> Records);

/// <summary>The sensors' record in one sea state, to which a tail has been fitted.</summary>
internal sealed class SeaStateRecord
{
    /// <param name="path">The file, for messages.</param>
    /// <param name="share">How often the sea state occurs, against the other records' shares.</param>
    /// <param name="sensors">The exceedance counts of the record's peaks.</param>
    /// <exception cref="BadInputException">The counts admit no tail.</exception>
    public SeaStateRecord(string path, double share, SensorRecord sensors)
    {
        Path = path;
        Share = share;
        Sensors = sensors;
        Rates = sensors.Risk.Rates ?? throw new BadInputException($"{path}: {WhyNoFit(sensors.Tally)}");
    }

    public string Path { get; }

    public double Share { get; }

    public SensorRecord Sensors { get; }

    public GaidaiResult Rates { get; }

    public GaidaiTally Tally => Sensors.Tally;

    private static string WhyNoFit(GaidaiTally tally)
    {
        if (tally.Merged.Peaks < GaidaiRate.FewestPeaks)
        {
            return $"too little data: it has {Phrases.Count(tally.Merged.Peaks, "peak")} on the side of the limits, "
                + $"and a fit needs {GaidaiRate.FewestPeaks}. "
                + $"Samples more than {TurnFinder.LongestInterval} s apart count as gaps.";
        }

        return "its peaks admit no falling tail, as when a sensor is clipped or the signal is regular.";
    }
}
