using System.Runtime.InteropServices;

namespace Plimsoll.Streaming.State;

/// <summary>One row of a <see cref="Series"/>.</summary>
/// <param name="Key">Its time in Unix seconds, which identifies it.</param>
/// <param name="Values">A number for each column; NaN where unknown.</param>
/// <param name="Text">Any words that go with it.</param>
internal readonly record struct SeriesRow(long Key, double[] Values, string Text = "");

/// <summary>
/// The stored form of one day of a series: a version byte, the row count, the keys, the texts, and each column that holds
/// a value, by name. Readers pick columns by name, so columns can come and go between releases.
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

        for (var i = 0; i < rows.Count; i++)
        {
            var repeated = rows[i].Text == (i == 0 ? "" : rows[i - 1].Text);
            writer.Write(repeated);
            if (!repeated)
            {
                writer.Write(rows[i].Text);
            }
        }

        var values = new double[rows.Count];
        for (var column = 0; column < columns.Count; column++)
        {
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = column < rows[i].Values.Length ? rows[i].Values[column] : double.NaN;
            }

            if (!Array.TrueForAll(values, double.IsNaN))
            {
                writer.Write(columns[column]);
                writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
            }
        }

        return stream.ToArray();
    }

    /// <summary>The rows, with a value for each of <paramref name="columns"/>.</summary>
    /// <param name="block">The stored bytes.</param>
    /// <param name="columns">The wanted columns.</param>
    /// <param name="others">If given, it receives the names of the block's other columns.</param>
    public static SeriesRow[] Decode(byte[] block, string[] columns, List<string>? others = null)
    {
        var day = new Reader(block, columns, others);
        return [.. Enumerable.Range(0, day.Keys.Length).Select(day.Row)];
    }

    /// <summary>Where the parts of a block lie, so that columns can be read without making rows of them.</summary>
    internal sealed class Reader
    {
        private readonly byte[] block;
        private readonly int[] offsets;

        /// <inheritdoc cref="Decode"/>
        public Reader(byte[] block, string[] columns, List<string>? others = null)
        {
            using var reader = new BinaryReader(new MemoryStream(block));
            if (reader.ReadByte() is not Version and var version)
            {
                throw new InvalidDataException(
                    $"A stored day has format {version}, and this release reads format {Version}."
                );
            }

            this.block = block;
            offsets = new int[columns.Length];
            Texts = new string[reader.ReadInt32()];
            reader.BaseStream.Position += Texts.Length * sizeof(long);
            for (var i = 0; i < Texts.Length; i++)
            {
                Texts[i] =
                    !reader.ReadBoolean() ? reader.ReadString()
                    : i == 0 ? ""
                    : Texts[i - 1];
            }

            for (
                ;
                reader.BaseStream.Position < block.Length;
                reader.BaseStream.Position += Texts.Length * sizeof(double)
            )
            {
                var name = reader.ReadString();
                if (Array.IndexOf(columns, name) is >= 0 and var column)
                {
                    offsets[column] = (int)reader.BaseStream.Position;
                }
                else
                {
                    others?.Add(name);
                }
            }
        }

        public ReadOnlySpan<long> Keys =>
            MemoryMarshal.Cast<byte, long>(block.AsSpan(1 + sizeof(int), Texts.Length * sizeof(long)));

        public string[] Texts { get; }

        /// <summary>The places of the rows with keys from <paramref name="from"/> to before <paramref name="to"/>.</summary>
        public (int First, int End) Between(long from, long to)
        {
            int Below(long key) => Keys.BinarySearch(key) is var found && found < 0 ? ~found : found;
            return (Below(from), Math.Max(Below(from), Below(to)));
        }

        public SeriesRow Row(int row)
        {
            var values = new double[offsets.Length];
            for (var column = 0; column < values.Length; column++)
            {
                values[column] =
                    offsets[column] == 0
                        ? double.NaN
                        : BitConverter.ToDouble(block, offsets[column] + (row * sizeof(double)));
            }

            return new(Keys[row], values, Texts[row]);
        }

        /// <summary>The values of one of the wanted columns; empty if the day has none.</summary>
        public ReadOnlySpan<double> Column(int column) =>
            offsets[column] == 0
                ? []
                : MemoryMarshal.Cast<byte, double>(block.AsSpan(offsets[column], Texts.Length * sizeof(double)));
    }
}
