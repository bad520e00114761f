using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace Plimsoll.Feeds.Channels;

/// <summary>
/// Watches one channel for a ceiling or a floor at which its sensor saturates. A true crest is round, so equal samples
/// at its top are reached by the smallest steps. A crest that is cut off has a flat top with a steep side.
/// </summary>
internal sealed class SaturationWatch
{
    // A step is steep if it is this many times the smallest that the channel has made.
    private const double SteepStep = 8;

    private const int FewestVisits = 3;
    private const int LongFlat = 3;

    // One flat top is enough if it is this long, and the channel seldom repeats a sample elsewhere.
    private const int LoneFlat = 4;
    private const int SamplesPerRepeat = 10;

    // A wave has two turns, so a channel is regular if more than every other crest meets the extreme.
    private const int TurnsPerRegularVisit = 4;

    [JsonPropertyName("ceiling")]
    public Extreme Ceiling { get; set; } = new();

    /// <summary>The lowest value, with its sign turned.</summary>
    [JsonPropertyName("floor")]
    public Extreme Floor { get; set; } = new();

    [JsonPropertyName("time")]
    public double LastTime { get; set; } = double.NegativeInfinity;

    [JsonPropertyName("value")]
    public double LastValue { get; set; } = double.NaN;

    [JsonPropertyName("rising")]
    public bool IsRising { get; set; }

    [JsonPropertyName("smallest_step")]
    public double SmallestStep { get; set; } = double.PositiveInfinity;

    [JsonPropertyName("steps")]
    public long Steps { get; set; }

    [JsonPropertyName("repeats")]
    public long Repeats { get; set; }

    [JsonPropertyName("turns")]
    public long Turns { get; set; }

    /// <summary>
    /// Takes samples in time order. One that is NaN, or no later than the one before, is passed over.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double time, double value)
    {
        if (time <= LastTime || double.IsNaN(value))
        {
            return;
        }

        var step = Math.Abs(value - LastValue);
        if (step > 0)
        {
            var isRising = value > LastValue;
            SmallestStep = step < SmallestStep ? step : SmallestStep;
            Turns += isRising == IsRising ? 0 : 1;
            IsRising = isRising;
            Steps++;
        }
        else if (value != Ceiling.Level && -value != Floor.Level)
        {
            Repeats++;
        }

        Ceiling.Add(time, value, LastValue);
        Floor.Add(time, -value, -LastValue);
        LastTime = time;
        LastValue = value;
    }

    /// <summary>Starts afresh on a side whose extreme was last met before a time.</summary>
    public void ForgetBefore(double time)
    {
        Ceiling = Ceiling.LastMet < time ? new Extreme() : Ceiling;
        Floor = Floor.LastMet < time ? new Extreme() : Floor;
    }

    /// <summary>
    /// The values at which the channel is saturated. Zero is a true limit, as of a slack line's tension.
    /// </summary>
    public IEnumerable<double> Limits()
    {
        if (Ceiling.Level != 0 && IsCutOff(Ceiling))
        {
            yield return Ceiling.Level;
        }

        if (Floor.Level != 0 && IsCutOff(Floor))
        {
            yield return -Floor.Level;
        }
    }

    private bool IsCutOff(Extreme extreme)
    {
        // Every crest of a regular wave is as high as the highest, and may have two equal samples.
        var isRegular = TurnsPerRegularVisit * extreme.Visits > Turns && extreme.LongestFlat < LongFlat;
        var isOftenFlat = extreme is { Visits: >= FewestVisits, LongestFlat: > 1 } && !isRegular;
        var isLongFlat = extreme.LongestFlat >= LoneFlat && SamplesPerRepeat * Repeats < Steps;
        return (isOftenFlat || isLongFlat) && extreme.SteepestEntry > SteepStep * SmallestStep;
    }

    /// <summary>The highest value so far, and how the channel has met it.</summary>
    internal sealed class Extreme
    {
        [JsonPropertyName("level")]
        public double Level { get; set; } = double.NegativeInfinity;

        [JsonPropertyName("met")]
        public double LastMet { get; set; } = double.NegativeInfinity;

        [JsonPropertyName("visits")]
        public int Visits { get; set; }

        /// <summary>The samples of the present or the last visit.</summary>
        [JsonPropertyName("flat")]
        public int Flat { get; set; }

        [JsonPropertyName("longest_flat")]
        public int LongestFlat { get; set; }

        /// <summary>The largest step by which a visit began.</summary>
        [JsonPropertyName("steepest")]
        public double SteepestEntry { get; set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double time, double value, double previous)
        {
            if (value < Level)
            {
                return;
            }

            if (value > Level)
            {
                Level = value;
                Visits = 0;
                LongestFlat = 0;
                SteepestEntry = 0;
            }

            var isNewVisit = value != previous;
            Visits += isNewVisit ? 1 : 0;
            Flat = isNewVisit ? 1 : Flat + 1;
            LongestFlat = Math.Max(LongestFlat, Flat);
            SteepestEntry = value - previous > SteepestEntry ? value - previous : SteepestEntry;
            LastMet = time;
        }
    }
}
