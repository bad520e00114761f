using System.Runtime.CompilerServices;

namespace Plimsoll.Statistics.Signals;

/// <summary>
/// The running sums of one limit's channel, from which its mean level and its observed time follow. They are whole
/// numbers, so that what was added can be taken away exactly. The struct is changed in place, in an array.
/// </summary>
internal struct LimitSums
{
    public const double MillisecondsPerSecond = 1000;

    // Levels are summed in millionths of the limit.
    private const double UnitsPerLimit = 1e6;

    // A wild value counts as no more than this many limits, so that the sum cannot overflow.
    private const double MostLevel = 1e3;

    private long levelUnits;
    private long turns;

    /// <summary>How long the channel was observed.</summary>
    public long Milliseconds { get; private set; }

    public readonly double Seconds => Milliseconds / MillisecondsPerSecond;

    /// <summary>The mean of the peaks and troughs, as a share of the limit.</summary>
    public readonly double MeanLevel => levelUnits / UnitsPerLimit / Math.Max(1, turns);

    /// <param name="level">A turning point, as a share of the limit.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTurn(double level)
    {
        levelUnits += (long)(UnitsPerLimit * Math.Clamp(level, -MostLevel, MostLevel));
        turns++;
    }

    public void SetTime(double seconds) => Milliseconds = (long)Math.Round(MillisecondsPerSecond * seconds);

    /// <summary>Adds other sums, or with a <paramref name="sign"/> of -1 takes them away again.</summary>
    public void Add(LimitSums other, int sign)
    {
        levelUnits += sign * other.levelUnits;
        turns += sign * other.turns;
        Milliseconds += sign * other.Milliseconds;
    }

    public readonly void Write(BinaryWriter writer)
    {
        writer.Write7BitEncodedInt64(levelUnits);
        writer.Write7BitEncodedInt64(turns);
        writer.Write7BitEncodedInt64(Milliseconds);
    }

    public void Read(BinaryReader reader)
    {
        levelUnits = reader.Read7BitEncodedInt64();
        turns = reader.Read7BitEncodedInt64();
        Milliseconds = reader.Read7BitEncodedInt64();
    }
}
