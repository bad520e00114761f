using System.Text;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Channels;

/// <summary>
/// Reads the binary output of FAST and OpenFAST, which is little-endian. Kind 1 packs its times, kind 2 gives a start and a step,
/// kind 3 does not pack its values, and kind 4 is kind 2 with a stated length of names.
/// </summary>
internal static class FastBinary
{
    /// <exception cref="BadInputException">It is something else, or is cut short before its first row.</exception>
    public static ChannelFile Read(string name, ArraySegment<byte> bytes)
    {
        var fault = new BadInputException(
            $"{name}: this binary file starts like OpenFAST output, but is damaged, cut short or something else."
        );
        using var reader = new BinaryReader(bytes.AsStream());
        long Left() => bytes.Count - reader.BaseStream.Position;
        T[] Many<T>(long count, int size, Func<T> read) =>
            count >= 0 && count * size <= Left()
                ? [.. Enumerable.Range(0, (int)count).Select(_ => read())]
                : throw fault;
        try
        {
            var kind = reader.ReadInt16();
            var nameLength = kind == 4 ? reader.ReadInt16() : 10;
            var count = reader.ReadInt32();
            var steps = reader.ReadInt32();
            var first = reader.ReadDouble();
            var second = reader.ReadDouble();
            var scales = Many(kind == 3 ? 0 : count, 4, reader.ReadSingle);
            var offsets = Many(kind == 3 ? 0 : count, 4, reader.ReadSingle);
            Many(reader.ReadInt32(), 1, reader.ReadByte);
            string[] Labels() =>
                Many(nameLength > 0 && count > 0 ? count + 1L : -1, nameLength, () =>
                    Encoding.Latin1.GetString(reader.ReadBytes(nameLength)).Trim().Trim('(', ')')
                );
            var names = Labels();
            var units = Labels();
            var packedTimes = Many(kind == 1 ? steps : 0, 4, reader.ReadInt32);

            // A run that was stopped leaves fewer rows than it announces.
            var rows = (int)Math.Min(steps, Left() / (count * (kind == 3 ? 8L : 2)));
            var damage = new Damage();
            var values =
                rows > 0 && double.IsFinite(first + second)
                    ? names[1..].Select(_ => new double[rows]).ToArray()
                    : throw fault;
            for (var at = 0; at < rows * count; at++)
            {
                var value =
                    kind == 3
                        ? reader.ReadDouble()
                        : (reader.ReadInt16() - (double)offsets[at % count]) / scales[at % count];
                values[at % count][at / count] = double.IsFinite(value) ? value : double.NaN;
            }

            if (rows < steps)
            {
                damage.SkipLine(rows + 1, $"the file is cut short, after {rows} of its {steps} rows.");
            }

            double[] seconds =
            [
                .. Enumerable
                    .Range(0, rows)
                    .Select(row =>
                        Math.Round(kind == 1 ? (packedTimes[row] - second) / first : first + (row * second), 5)
                    ),
            ];
            return Array.TrueForAll(seconds, double.IsFinite)
                ? new ChannelFile(
                    name,
                    "fast-outb",
                    seconds,
                    [
                        .. values.Select(
                            (column, i) =>
                                new Channel(TextFile.Excerpt(names[i + 1]), TextFile.Excerpt(units[i + 1]), column)
                        ),
                    ],
                    damage
                )
                : throw fault;
        }
        catch (EndOfStreamException)
        {
            throw fault;
        }
    }
}
