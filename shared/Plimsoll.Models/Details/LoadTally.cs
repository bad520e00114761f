using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Models.Details;

/// <summary>The cycles of a source in a short time.</summary>
/// <param name="Start">The start of that time, in Unix seconds.</param>
/// <param name="Seconds">Its length.</param>
/// <param name="Loads">The value of each of the source's sums.</param>
/// <param name="Doubts">The set of their <see cref="StressDoubts"/>.</param>
internal readonly record struct ObservedLoad(long Start, double Seconds, double[] Loads, int Doubts);

/// <summary>What was observed of a source in half a month, or in the part of one that an inspection cuts off.</summary>
internal sealed record LoadBin([property: JsonPropertyName("loads")] double[] Loads)
{
    [JsonPropertyName("seconds")]
    public double Seconds { get; set; }

    /// <summary>The start of its first observation.</summary>
    [JsonPropertyName("first")]
    public long First { get; set; } = long.MaxValue;

    /// <summary>The end of its last observation.</summary>
    [JsonPropertyName("last")]
    public long Last { get; set; } = long.MinValue;
}

/// <summary>All the cycles that were observed of one source, as each of its sums through time.</summary>
/// <param name="Fingerprint">Of its sums and its cuts. Under any other it must be added up again.</param>
/// <param name="Cuts">Rising times at which a bin ends, so that the load on either side of them is exact.</param>
/// <param name="Loads">The total of each sum.</param>
internal sealed record LoadTally(
    [property: JsonPropertyName("fingerprint")] string Fingerprint,
    [property: JsonPropertyName("cuts")] long[] Cuts,
    [property: JsonPropertyName("loads")] double[] Loads
)
{
    // A season has four bins.
    private const long BinLength = Duration.Year / 24;

    // A storm outlasts a shorter outage, and is seen on one side of it.
    private const long ShortestOutage = 3 * Duration.Hour;

    // About one hour in twenty does over this many times the mean damage, and so one outage in twenty follows one.
    private const double StormLoadFactor = 4;
    private const double LargestChanceShare = 0.2;
    private const int FewestStormOutages = 3;

    /// <summary>By the start of each.</summary>
    [JsonPropertyName("bins")]
    public Dictionary<long, LoadBin> Bins { get; init; } = [];

    [JsonPropertyName("seconds")]
    public double Seconds { get; set; }

    /// <summary>For each of the <see cref="StressDoubts"/>, the seconds that have it.</summary>
    [JsonPropertyName("doubted_seconds")]
    public double[] DoubtedSeconds { get; init; } = new double[StressDoubts.All.Length];

    /// <summary>For each of them, the part of the first sum that has it.</summary>
    [JsonPropertyName("doubted_loads")]
    public double[] DoubtedLoads { get; init; } = new double[StressDoubts.All.Length];

    /// <summary>The end of the newest observation.</summary>
    [JsonPropertyName("end")]
    public long? End { get; set; }

    [JsonPropertyName("ends_in_storm")]
    public bool EndsInStorm { get; set; }

    [JsonPropertyName("outages")]
    public int Outages { get; set; }

    [JsonPropertyName("storm_outages")]
    public int StormOutages { get; set; }

    /// <summary>
    /// Whether observations tend to stop in storms, so that a season's mean is too little for the gaps.
    /// </summary>
    public bool LosesStorms() => StormOutages >= FewestStormOutages && StormOutages >= LargestChanceShare * Outages;

    /// <summary>The share of the time or of the load that has one of the doubts, whichever is larger.</summary>
    public double ShareWith(int doubt)
    {
        var ofTime = Seconds > 0 ? DoubtedSeconds[doubt] / Seconds : 0;
        var ofLoad = Loads[0] > 0 ? DoubtedLoads[doubt] / Loads[0] : 0;
        return Math.Clamp(Math.Max(ofTime, ofLoad), 0, 1);
    }

    public void Add(ObservedLoad load)
    {
        var end = load.Start + (long)load.Seconds;
        if (End is null || end > End)
        {
            NoteNewest(load, end);
        }

        var bin = Change(load, sign: 1);
        bin.First = Math.Min(bin.First, load.Start);
        bin.Last = Math.Max(bin.Last, end);
    }

    /// <summary>Takes back what was added.</summary>
    public void Remove(ObservedLoad load) => Change(load, sign: -1);

    private void NoteNewest(ObservedLoad load, long end)
    {
        if (load.Start - End >= ShortestOutage)
        {
            Outages++;
            StormOutages += EndsInStorm ? 1 : 0;
        }

        End = end;
        EndsInStorm = load.Loads[0] * Seconds > StormLoadFactor * Loads[0] * load.Seconds;
    }

    private LoadBin Change(ObservedLoad load, int sign)
    {
        var found = Array.BinarySearch(Cuts, load.Start);
        var lastCut = found >= 0 ? found : ~found - 1;
        var start = Math.Max(IsoTime.Floor(load.Start, BinLength), lastCut < 0 ? long.MinValue : Cuts[lastCut]);
        if (!Bins.TryGetValue(start, out var bin))
        {
            bin = new LoadBin(new double[Loads.Length]);
            Bins[start] = bin;
        }

        bin.Seconds += sign * load.Seconds;
        Seconds += sign * load.Seconds;
        for (var doubt = 0; doubt < DoubtedLoads.Length; doubt++)
        {
            if (StressDoubts.Has(load.Doubts, doubt))
            {
                DoubtedSeconds[doubt] += sign * load.Seconds;
                DoubtedLoads[doubt] += sign * load.Loads[0];
            }
        }

        for (var sum = 0; sum < Loads.Length; sum++)
        {
            bin.Loads[sum] += sign * load.Loads[sum];
            Loads[sum] += sign * load.Loads[sum];
        }

        return bin;
    }
}
