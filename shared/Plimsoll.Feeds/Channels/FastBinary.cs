using System.Text;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Channels;

/// <summary>
/// Reads the binary output of FAST and OpenFAST, which is little-endian. A packed number is a whole one that stands for
/// (packed - offset) / scale.
/// </summary>
internal sealed class FastBinary
{
    private const int UsualLabelLength = 10;

    // Rounding takes out the noise of adding up steps.
    private const int DecimalsOfTime = 5;

    private readonly string name;
    private readonly BinaryReader reader;
    private readonly Layout layout;

    private FastBinary(string name, BinaryReader reader)
    {
        this.name = name;
        this.reader = reader;
        layout = (Layout)reader.ReadInt16();
    }

    /// <summary>The layouts, with the numbers that start the file.</summary>
    private enum Layout
    {
        /// <summary>Times and values are packed.</summary>
        PackedTimes = 1,

        /// <summary>Times are given as a start and a step, and values are packed.</summary>
        EvenTimes = 2,

        /// <summary>Times are given as a start and a step, and values are doubles.</summary>
        Unpacked = 3,

        /// <summary>As <see cref="EvenTimes"/>, with a stated length of names and units.</summary>
        StatedLabelLength = 4,
    }

    private long BytesLeft => reader.BaseStream.Length - reader.BaseStream.Position;

    /// <exception cref="BadInputException">
    /// The file is something else, or is cut short before its first row.
    /// </exception>
    public static ChannelFile Read(string name, ArraySegment<byte> bytes)
    {
        using var reader = new BinaryReader(bytes.AsStream());
        try
        {
            return new FastBinary(name, reader).ReadFile();
        }
        catch (EndOfStreamException)
        {
            throw Damaged(name);
        }
    }

    private static BadInputException Damaged(string name) =>
        new($"{name}: this binary file starts like OpenFAST output, but is damaged, cut short or something else.");

    private ChannelFile ReadFile()
    {
        var header = ReadHeader();
        var packedTimes = layout == Layout.PackedTimes ? ReadArray(header.Rows, sizeof(int), reader.ReadInt32) : null;

        // A run that was stopped leaves fewer rows than it announces.
        long valueSize = layout == Layout.Unpacked ? sizeof(double) : sizeof(short);
        var rows = (int)Math.Min(header.Rows, BytesLeft / (header.Names.Length * valueSize));
        Require(rows > 0);
        var damage = new Damage();
        if (rows < header.Rows)
        {
            damage.SkipLine(rows + 1, $"the file is cut short, after {rows} of its {header.Rows} rows.");
        }

        var seconds = Times(header, packedTimes, rows);
        var channels = ReadValues(header, rows)
            .Select((values, i) => new Channel(header.Names[i], header.Units[i], values));
        return new ChannelFile(name, "fast-outb", seconds, [.. channels], damage);
    }

    private Header ReadHeader()
    {
        var labelLength = layout == Layout.StatedLabelLength ? reader.ReadInt16() : UsualLabelLength;
        var channelCount = reader.ReadInt32();
        var rows = reader.ReadInt32();
        var startOrScale = reader.ReadDouble();
        var stepOrOffset = reader.ReadDouble();
        Require(labelLength > 0 && channelCount > 0 && double.IsFinite(startOrScale + stepOrOffset));

        var packedCount = layout == Layout.Unpacked ? 0 : channelCount;
        var scales = ReadArray(packedCount, sizeof(float), reader.ReadSingle);
        var offsets = ReadArray(packedCount, sizeof(float), reader.ReadSingle);
        SkipDescription();
        var names = ReadLabels(channelCount, labelLength);
        var units = ReadLabels(channelCount, labelLength);
        return new Header(rows, startOrScale, stepOrOffset, scales, offsets, names, units);
    }

    private void SkipDescription() => ReadArray(reader.ReadInt32(), sizeof(byte), reader.ReadByte);

    // The first label is that of the time, and is left out.
    private string[] ReadLabels(int channelCount, int length)
    {
        string ReadLabel() =>
            TextFile.Excerpt(Encoding.Latin1.GetString(reader.ReadBytes(length)).Trim().Trim('(', ')'));

        return ReadArray(channelCount + 1L, length, ReadLabel)[1..];
    }

    private double[] Times(Header header, int[]? packedTimes, int rows)
    {
        var seconds = new double[rows];
        for (var row = 0; row < rows; row++)
        {
            var time = packedTimes is null
                ? header.TimeStartOrScale + (row * header.TimeStepOrOffset)
                : (packedTimes[row] - header.TimeStepOrOffset) / header.TimeStartOrScale;
            seconds[row] = Math.Round(time, DecimalsOfTime);
        }

        Require(Array.TrueForAll(seconds, double.IsFinite));
        return seconds;
    }

    // The file holds them row by row, and they are returned by channel.
    private double[][] ReadValues(Header header, int rows)
    {
        var values = Array.ConvertAll(header.Names, _ => new double[rows]);
        for (var row = 0; row < rows; row++)
        {
            for (var channel = 0; channel < values.Length; channel++)
            {
                var value =
                    layout == Layout.Unpacked
                        ? reader.ReadDouble()
                        : (reader.ReadInt16() - (double)header.Offsets[channel]) / header.Scales[channel];
                values[channel][row] = double.IsFinite(value) ? value : double.NaN;
            }
        }

        return values;
    }

    private T[] ReadArray<T>(long count, int itemSize, Func<T> readItem)
    {
        Require(count >= 0 && count * itemSize <= BytesLeft);
        var items = new T[count];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = readItem();
        }

        return items;
    }

    private void Require(bool isSound)
    {
        if (!isSound)
        {
            throw Damaged(name);
        }
    }

    /// <summary>
    /// The two numbers of time are a scale and an offset if times are packed, or else a start and a step.
    /// </summary>
    private sealed record Header(
        int Rows,
        double TimeStartOrScale,
        double TimeStepOrOffset,
        float[] Scales,
        float[] Offsets,
        string[] Names,
        string[] Units
    );
}
