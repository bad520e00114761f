using System.Runtime.InteropServices;

namespace Plimsoll.Streaming.State;

/// <summary>
/// The stored form of one day of a series: a version byte, the row count, the keys, the texts, and each column that
/// holds a value, by name. Readers pick columns by name, so columns can come and go between releases.
/// </summary>
internal static class DayBlock
{
    private const byte Version = 1;

    public static byte[] Encode(IReadOnlyList<string> columns, IList<SeriesRow> rows)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Version);
        writer.Write(rows.Count);
        foreach (var row in rows)
        {
            writer.Write(row.Key);
        }

        WriteTexts(writer, rows);
        WriteColumns(writer, columns, rows);
        return stream.ToArray();
    }

    /// <summary>The rows, with a value for each of <paramref name="columns"/>.</summary>
    /// <param name="block">The stored bytes.</param>
    /// <param name="columns">The wanted columns.</param>
    /// <param name="others">If given, it receives the names of the block's other columns.</param>
    public static SeriesRow[] Decode(byte[] block, string[] columns, List<string>? others = null)
    {
        var day = new Reader(block, columns, others);
        var rows = new SeriesRow[day.Keys.Length];
        for (var row = 0; row < rows.Length; row++)
        {
            rows[row] = day.Row(row);
        }

        return rows;
    }

    // Most rows have the same text as the row before, so a flag stands in for it.
    private static void WriteTexts(BinaryWriter writer, IList<SeriesRow> rows)
    {
        var previous = "";
        for (var row = 0; row < rows.Count; row++)
        {
            var text = rows[row].Text;
            var isRepeated = text == previous;
            writer.Write(isRepeated);
            if (!isRepeated)
            {
                writer.Write(text);
            }

            previous = text;
        }
    }

    private static void WriteColumns(BinaryWriter writer, IReadOnlyList<string> columns, IList<SeriesRow> rows)
    {
        var values = new double[rows.Count];
        for (var column = 0; column < columns.Count; column++)
        {
            for (var row = 0; row < values.Length; row++)
            {
                var rowValues = rows[row].Values;
                values[row] = column < rowValues.Length ? rowValues[column] : double.NaN;
            }

            if (!Array.TrueForAll(values, double.IsNaN))
            {
                writer.Write(columns[column]);
                writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
            }
        }
    }

    /// <summary>Finds the parts of a block, so that columns can be read without making rows of them.</summary>
    internal sealed class Reader
    {
        // The keys follow the version and the row count.
        private const int KeysOffset = sizeof(byte) + sizeof(int);

        // The offset of a wanted column that the day does not have. No column can begin there.
        private const int Absent = 0;

        private readonly byte[] block;
        private readonly int[] columnOffsets;

        /// <inheritdoc cref="Decode"/>
        public Reader(byte[] block, string[] columns, List<string>? others = null)
        {
            using var reader = new BinaryReader(new MemoryStream(block));
            var version = reader.ReadByte();
            if (version != Version)
            {
                throw new InvalidDataException(
                    $"A stored day has format {version}, and this release reads format {Version}."
                );
            }

            this.block = block;
            var rowCount = reader.ReadInt32();
            reader.BaseStream.Position += rowCount * sizeof(long);
            Texts = ReadTexts(reader, rowCount);
            columnOffsets = FindColumns(reader, rowCount, columns, others);
        }

        public ReadOnlySpan<long> Keys =>
            MemoryMarshal.Cast<byte, long>(block.AsSpan(KeysOffset, Texts.Length * sizeof(long)));

        public string[] Texts { get; }

        /// <summary>
        /// The places of the rows with keys from <paramref name="from"/> to before <paramref name="to"/>.
        /// </summary>
        public (int First, int End) Between(long from, long to)
        {
            var first = CountKeysBelow(from);
            return (first, Math.Max(first, CountKeysBelow(to)));
        }

        public SeriesRow Row(int row)
        {
            var values = new double[columnOffsets.Length];
            for (var column = 0; column < values.Length; column++)
            {
                var offset = columnOffsets[column];
                values[column] =
                    offset == Absent ? double.NaN : BitConverter.ToDouble(block, offset + (row * sizeof(double)));
            }

            return new SeriesRow(Keys[row], values, Texts[row]);
        }

        /// <summary>The values of one of the wanted columns; empty if the day has none.</summary>
        public ReadOnlySpan<double> Column(int column)
        {
            var offset = columnOffsets[column];
            if (offset == Absent)
            {
                return [];
            }

            return MemoryMarshal.Cast<byte, double>(block.AsSpan(offset, Texts.Length * sizeof(double)));
        }

        private static string[] ReadTexts(BinaryReader reader, int rowCount)
        {
            var texts = new string[rowCount];
            var text = "";
            for (var row = 0; row < rowCount; row++)
            {
                var isRepeated = reader.ReadBoolean();
                if (!isRepeated)
                {
                    text = reader.ReadString();
                }

                texts[row] = text;
            }

            return texts;
        }

        private static int[] FindColumns(BinaryReader reader, int rowCount, string[] columns, List<string>? others)
        {
            var offsets = new int[columns.Length];
            var stream = reader.BaseStream;
            while (stream.Position < stream.Length)
            {
                var name = reader.ReadString();
                var column = Array.IndexOf(columns, name);
                if (column >= 0)
                {
                    offsets[column] = (int)stream.Position;
                }
                else
                {
                    others?.Add(name);
                }

                stream.Position += rowCount * sizeof(double);
            }

            return offsets;
        }

        private int CountKeysBelow(long key)
        {
            var place = Keys.BinarySearch(key);
            return place < 0 ? ~place : place;
        }
    }
}
