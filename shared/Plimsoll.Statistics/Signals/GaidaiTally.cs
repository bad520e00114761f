namespace Plimsoll.Statistics.Signals;

/// <summary>
/// The counts of some channels' peaks over a span of time: merged, for a ladder of k, and for each limit alone. All are
/// whole numbers, so taking a block away again is exact.
/// </summary>
internal sealed class GaidaiTally
{
    private const byte FormatVersion = 1;

    // A channel alone is conditioned on this many peaks, and the merged channels on no fewer, unless k is given.
    private const int KOfOneChannel = 2;

    // The ladder's k doubles from 1 up to some peaks for each limit, within these bounds.
    private const int TopRungPerLimit = 8;
    private const int LeastTopRung = 32;
    private const int MostTopRung = 1024;

    // The share of the time for which every channel should be alive.
    private const double FullShare = 0.9;

    private readonly int? givenK;
    private readonly LimitSums[] sums;

    // How long any channel was observed.
    private long milliseconds;

    /// <param name="limits">The limits by which the channels' peaks are scaled.</param>
    /// <param name="k">The number of conditioning peaks, if it is not to follow from the channels.</param>
    /// <param name="stored">What <see cref="Encode"/> gave for the same limits and k.</param>
    public GaidaiTally(ChannelLimit[] limits, int? k, byte[]? stored = null)
    {
        Limits = limits;
        givenK = k;
        sums = new LimitSums[limits.Length];
        Ladder = [.. LadderRungs().Select(rung => new LevelCounts(rung))];
        Alone = Array.ConvertAll(limits, _ => new LevelCounts(KAlone));
        if (stored is not null)
        {
            Decode(stored);
        }
    }

    public ChannelLimit[] Limits { get; }

    /// <summary>The counts of the merged peaks, by rising k from 0.</summary>
    public LevelCounts[] Ladder { get; }

    /// <summary>The counts of each limit's own peaks.</summary>
    public LevelCounts[] Alone { get; }

    /// <summary>
    /// The rung of the ladder in use. Where a fast channel would crowd a slow one out of the last k peaks, k spans a
    /// cycle of the slowest channel.
    /// </summary>
    public LevelCounts Merged
    {
        get
        {
            var peaksPerSlowestCycle = Ladder[0].Peaks / Seconds / SlowestPeakRate();
            if (givenK is null && peaksPerSlowestCycle > 2 * UsualK)
            {
                return Array.Find(Ladder, rung => rung.K >= peaksPerSlowestCycle) ?? Ladder[^1];
            }

            return Ladder.First(rung => rung.K == UsualK);
        }
    }

    /// <summary>How long any channel was observed.</summary>
    public double Seconds => milliseconds / LimitSums.MillisecondsPerSecond;

    /// <summary>One wave's worth of peaks, if every channel has one in each wave.</summary>
    private int UsualK => givenK ?? Math.Max(KOfOneChannel, Limits.Length);

    /// <summary>The k of each limit alone. A given k is shared out among the limits.</summary>
    private int KAlone => givenK is { } k ? Math.Max(Math.Min(KOfOneChannel, k), k / Limits.Length) : KOfOneChannel;

    /// <summary>How long a limit's channel was observed.</summary>
    public double SecondsOf(int limit) => sums[limit].Seconds;

    /// <summary>Whether a limit's channel was dead for so long that the merged peaks are too few.</summary>
    public bool IsPartial(int limit) => SecondsOf(limit) < FullShare * Seconds;

    /// <summary>The level about which a limit's channel swings, as a share of the limit.</summary>
    public double MeanOf(int limit) => sums[limit].MeanLevel;

    /// <summary>Adds a block, or with a <paramref name="sign"/> of -1 takes it away again.</summary>
    public void Add(ScaledPeaks peaks, int sign = 1)
    {
        foreach (var rung in Ladder)
        {
            rung.Add(peaks.Merged, sign);
        }

        for (var limit = 0; limit < Limits.Length; limit++)
        {
            Alone[limit].Add(peaks.Alone[limit], sign);
            sums[limit].Add(peaks.Sums[limit], sign);
        }

        milliseconds += sign * peaks.Milliseconds;
    }

    /// <summary>The tally in its stored format.</summary>
    public byte[] Encode()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(FormatVersion);
        foreach (var counts in Ladder.Concat(Alone))
        {
            counts.Write(writer);
        }

        foreach (var limitSums in sums)
        {
            limitSums.Write(writer);
        }

        writer.Write7BitEncodedInt64(milliseconds);
        return bytes.ToArray();
    }

    private void Decode(byte[] stored)
    {
        using var reader = new BinaryReader(new MemoryStream(stored));
        if (reader.ReadByte() != FormatVersion)
        {
            throw new InvalidDataException("These counts are of a later version of Plimsoll.");
        }

        foreach (var counts in Ladder.Concat(Alone))
        {
            counts.Read(reader);
        }

        for (var limit = 0; limit < sums.Length; limit++)
        {
            sums[limit].Read(reader);
        }

        milliseconds = reader.Read7BitEncodedInt64();
    }

    private SortedSet<int> LadderRungs()
    {
        var top = Math.Clamp(TopRungPerLimit * Limits.Length, LeastTopRung, MostTopRung);
        SortedSet<int> rungs = [0, UsualK];
        for (var rung = 1; rung <= top; rung *= 2)
        {
            rungs.Add(rung);
        }

        return rungs;
    }

    /// <summary>The peaks a second of the slowest channel that has any; 0 if none has.</summary>
    private double SlowestPeakRate() =>
        Enumerable
            .Range(0, Limits.Length)
            .Where(limit => Alone[limit].Peaks > 0)
            .Select(limit => Alone[limit].Peaks / SecondsOf(limit))
            .DefaultIfEmpty()
            .Min();
}
