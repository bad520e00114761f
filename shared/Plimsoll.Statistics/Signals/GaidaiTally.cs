namespace Plimsoll.Statistics.Signals;

/// <summary>The counts of some channels over a stretch of time: merged, for a ladder of k, and each alone. All are whole numbers, so taking a part away again is exact.</summary>
internal sealed class GaidaiTally
{
    private const byte Version = 1;

    private readonly int? givenK;

    // Those of ScaledPeaks, and last the milliseconds for which any channel was observed.
    private readonly long[] sums;

    /// <param name="limits">The limits.</param>
    /// <param name="k">The conditioning peaks, if they are not to follow from the channels.</param>
    /// <param name="stored">What <see cref="Encode"/> gave for the same limits and k.</param>
    public GaidaiTally(ChannelLimit[] limits, int? k, byte[]? stored = null)
    {
        Limits = limits;
        givenK = k;
        sums = new long[(3 * limits.Length) + 1];
        var doublings = Enumerable
            .Range(0, 11)
            .Select(power => 1 << power)
            .Where(rung => rung <= Math.Max(32, 8 * limits.Length));
        Ladder = [.. doublings.Union([0, UsualK]).Order().Select(rung => new LevelCounts(rung))];
        Alone = Array.ConvertAll(limits, _ => new LevelCounts(
            k is null ? 2 : Math.Max(Math.Min(2, k.Value), k.Value / limits.Length)
        ));
        using var reader = new BinaryReader(new MemoryStream(stored ?? []));
        if (stored is not null)
        {
            _ =
                reader.ReadByte() == Version
                    ? 0
                    : throw new InvalidDataException("These counts are of a later version of Plimsoll.");
            Array.ForEach([.. Ladder, .. Alone], counts => counts.Read(reader));
            sums = Array.ConvertAll(sums, _ => reader.Read7BitEncodedInt64());
        }
    }

    public ChannelLimit[] Limits { get; }

    public LevelCounts[] Ladder { get; }

    public LevelCounts[] Alone { get; }

    /// <summary>One wave's worth of peaks, if every channel has one in each.</summary>
    public int UsualK => givenK ?? Math.Max(2, Limits.Length);

    /// <summary>The rung in use. A fast channel would crowd a slow one out of the look-back, so k then spans a cycle of the slowest.</summary>
    public LevelCounts Merged =>
        Enumerable
            .Range(0, Limits.Length)
            .Where(i => Alone[i].Peaks > 0)
            .Select(i => Alone[i].Peaks / SecondsOf(i))
            .DefaultIfEmpty()
            .Min()
            is var slowest
        && Ladder[0].Peaks / Seconds / slowest is var perCycle
        && givenK is null
        && perCycle > 2 * UsualK
            ? Array.Find(Ladder, rung => rung.K >= perCycle) ?? Ladder[^1]
            : Array.Find(Ladder, rung => rung.K == UsualK)!;

    public double Seconds => sums[^1] / 1000.0;

    public double SecondsOf(int limit) => sums[(3 * limit) + 2] / 1000.0;

    /// <summary>The level about which a channel swings, as a share of its limit.</summary>
    public double MeanOf(int limit) => sums[3 * limit] / 1e6 / Math.Max(1, sums[(3 * limit) + 1]);

    /// <summary>Adds a stretch, or with a <paramref name="sign"/> of -1 takes it away again.</summary>
    public void Add(ScaledPeaks peaks, int sign = 1)
    {
        Array.ForEach(Ladder, rung => rung.Add(peaks.Merged, sign));
        Alone.Index().ToList().ForEach(counts => counts.Item.Add(peaks.Alone[counts.Index], sign));
        peaks.Sums.Index().ToList().ForEach(sum => sums[sum.Index] += sign * sum.Item);
        sums[^1] += sign * peaks.Milliseconds;
    }

    public byte[] Encode()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Version);
        Array.ForEach([.. Ladder, .. Alone], counts => counts.Write(writer));
        Array.ForEach(sums, writer.Write7BitEncodedInt64);
        return bytes.ToArray();
    }
}
