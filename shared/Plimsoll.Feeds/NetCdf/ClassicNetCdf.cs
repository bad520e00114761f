using System.Buffers.Binary;
using System.Text;
using Plimsoll.Common;

namespace Plimsoll.Feeds.NetCdf;

/// <summary>Reads classic NetCDF in its three versions (Unidata's NetCDF Classic Format Specification). It is big-endian throughout.</summary>
internal sealed class ClassicNetCdf
{
    private const int Char = 2,
        Single = 5,
        MostItems = 10_000;

    // The size of each type, by its number.
    private static readonly int[] Sizes = [0, 1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8];

    private readonly string name;
    private readonly ArraySegment<byte> bytes;
    private long position = 4;

    private ClassicNetCdf(string name, ArraySegment<byte> bytes) => (this.name, this.bytes) = (name, bytes);

    private BadInputException Fault => new($"{name}: the NetCDF file is damaged or cut short. Download it again.");

    /// <exception cref="BadInputException">It is damaged.</exception>
    public static NetCdfFile Open(string name, ArraySegment<byte> bytes) => new ClassicNetCdf(name, bytes).Header();

    private static long Padded(long size) => (size + 3) & ~3L;

    private static double Value(int type, ReadOnlySpan<byte> at) =>
        type switch
        {
            1 => (sbyte)at[0],
            3 => BinaryPrimitives.ReadInt16BigEndian(at),
            4 => BinaryPrimitives.ReadInt32BigEndian(at),
            5 => BinaryPrimitives.ReadSingleBigEndian(at),
            6 => BinaryPrimitives.ReadDoubleBigEndian(at),
            8 => BinaryPrimitives.ReadUInt16BigEndian(at),
            9 => BinaryPrimitives.ReadUInt32BigEndian(at),
            10 => BinaryPrimitives.ReadInt64BigEndian(at),
            11 => BinaryPrimitives.ReadUInt64BigEndian(at),
            _ => at[0],
        };

    private NetCdfFile Header()
    {
        var records = Count();
        var dimensions = List(() => (Name: Name(), Length: Count()));
        var attributes = Attributes();
        var stored = List(() =>
        {
            var label = Name();
            var shape = Items(() => Count() is var id && id < dimensions.Count ? dimensions[(int)id] : throw Fault);
            var own = Attributes();
            var type = Type();
            var _ = Count();
            var grows = shape is [{ Length: 0 }, ..];
            var count = shape.Skip(grows ? 1 : 0).Aggregate(1.0, (product, dimension) => product * dimension.Length);
            return (
                Name: label,
                Shape: shape,
                Attributes: own,
                Type: type,
                Grows: grows,
                Count: count <= int.MaxValue ? (long)count : throw Fault,
                Begin: Whole(bytes[3] == 1 ? 4 : 8)
            );
        });

        // The variables that grow are stored record by record, each padded unless it is the only one. A file still being written gives no count.
        var growing = stored.FindAll(variable => variable.Grows);
        var recordSize = growing.Sum(variable =>
            growing.Count == 1 ? variable.Count * Sizes[variable.Type] : Padded(variable.Count * Sizes[variable.Type])
        );
        records =
            records == uint.MaxValue && recordSize > 0
                ? Math.Max(0, bytes.Count - growing.Min(variable => variable.Begin)) / recordSize
                : records;
        return new NetCdfFile(
            [
                .. stored
                    .Where(variable => variable.Type != Char)
                    .Select(variable => new NetCdfVariable(
                        variable.Name,
                        [
                            .. variable.Shape.Select(
                                (dimension, i) => i == 0 && variable.Grows ? (dimension.Name, records) : dimension
                            ),
                        ],
                        variable.Attributes,
                        variable.Type == Single,
                        () =>
                            Values(
                                variable.Type,
                                variable.Begin,
                                variable.Count,
                                variable.Grows ? records : 1,
                                recordSize
                            )
                    )),
            ],
            attributes
        );
    }

    private double[] Values(int type, long begin, long count, long records, long recordSize)
    {
        var values = new double[(double)count * records * Sizes[type] <= bytes.Count ? count * records : throw Fault];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Value(type, At(begin + (i / count * recordSize) + (i % count * Sizes[type]), Sizes[type]));
        }

        return values;
    }

    private Dictionary<string, object> Attributes() =>
        List(() =>
            {
                var label = Name();
                var type = Type();
                var count = Count();
                var content = Take(count * Sizes[type]);
                return (
                    label,
                    Value: type == Char || count == 0
                        ? (object)Encoding.UTF8.GetString(content).Trim('\0', ' ')
                        : Value(type, content)
                );
            })
            .DistinctBy(attribute => attribute.label)
            .ToDictionary();

    // A list has a tag, which is 0 when it is empty.
    private List<T> List<T>(Func<T> read)
    {
        Whole(4);
        return Items(read);
    }

    private List<T> Items<T>(Func<T> read) =>
        Count() is <= MostItems and var count ? [.. Enumerable.Range(0, (int)count).Select(_ => read())] : throw Fault;

    private string Name() => Encoding.UTF8.GetString(Take(Count()));

    private int Type() => Whole(4) is >= 1 and <= 11 and var type ? (int)type : throw Fault;

    private long Count() => Whole(bytes[3] == 5 ? 8 : 4);

    private long Whole(int size) =>
        (size == 4 ? BinaryPrimitives.ReadUInt32BigEndian(Take(4)) : BinaryPrimitives.ReadInt64BigEndian(Take(8)))
            is >= 0
                and <= uint.MaxValue
                and var value
            ? value
            : throw Fault;

    private ReadOnlySpan<byte> Take(long size)
    {
        var taken = At(position, size);
        position += Padded(size);
        return taken;
    }

    private ReadOnlySpan<byte> At(long start, long size) =>
        start >= 0 && start + size <= bytes.Count ? bytes.AsSpan((int)start, (int)size) : throw Fault;
}
