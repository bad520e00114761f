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
        using var reader = new BinaryReader(new MemoryStream(block));
        if (reader.ReadByte() is not Version and var version)
        {
            throw new InvalidDataException($"A stored day has format {version}, and this release reads format {Version}.");
        }

        var rows = new SeriesRow[reader.ReadInt32()];
        for (var i = 0; i < rows.Length; i++)
        {
            rows[i] = new SeriesRow(reader.ReadInt64(), new double[columns.Length]);
            rows[i].Values.AsSpan().Fill(double.NaN);
        }

        for (var i = 0; i < rows.Length; i++)
        {
            rows[i] = rows[i] with { Text = !reader.ReadBoolean() ? reader.ReadString() : i == 0 ? "" : rows[i - 1].Text };
        }

        while (reader.BaseStream.Position < block.Length)
        {
            var name = reader.ReadString();
            var values = MemoryMarshal.Cast<byte, double>(block.AsSpan((int)reader.BaseStream.Position, rows.Length * sizeof(double)));
            reader.BaseStream.Position += rows.Length * sizeof(double);
            var column = Array.IndexOf(columns, name);
            if (column < 0)
            {
                others?.Add(name);
            }

            for (var i = 0; column >= 0 && i < rows.Length; i++)
            {
                rows[i].Values[column] = values[i];
            }
        }

        return rows;
    }
}
