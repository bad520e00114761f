using System.Buffers.Binary;
using System.Text;
using Plimsoll.Common;

namespace Plimsoll.Feeds.NetCdf;

/// <summary>
/// Reads classic NetCDF in its three versions (Unidata's NetCDF Classic Format Specification). It is big-endian
/// throughout.
/// </summary>
internal sealed class ClassicNetCdf
{
    private const int SignatureLength = 4;

    // A longer list of dimensions, attributes or variables is taken as damage.
    private const int MostItems = 10_000;

    // The number of records that a file gives while it is still being written.
    private const long UnknownRecordCount = uint.MaxValue;

    // A point of a grid has one value in each record, so little more than is needed is read at a time.
    private const int WindowLength = 512;

    // The most that one attribute or list of names may hold.
    private const int LongestField = 1 << 26;

    private readonly string name;
    private readonly Stream content;
    private readonly long length;
    private readonly int countSize;
    private readonly int offsetSize;
    private long position = SignatureLength;

    // What was last read from the file, and from where.
    private byte[] window = new byte[WindowLength];
    private long windowStart;
    private int windowCount;

    private ClassicNetCdf(string name, Stream content)
    {
        this.name = name;
        this.content = content;
        length = content.Length;

        // Version 2 widened the offsets to eight bytes, and version 5 the counts as well.
        var version = Slice(0, SignatureLength)[^1];
        offsetSize = version == 1 ? sizeof(uint) : sizeof(long);
        countSize = version == 5 ? sizeof(long) : sizeof(uint);
    }

    /// <summary>The types of values, with their numbers in the file.</summary>
    private enum NcType
    {
        Byte = 1,
        Char,
        Short,
        Int,
        Float,
        Double,
        UByte,
        UShort,
        UInt,
        Int64,
        UInt64,
    }

    /// <summary>Reads the header. A variable's values are read when they are asked for.</summary>
    /// <exception cref="BadInputException">The file is damaged.</exception>
    public static NetCdfFile Open(string name, Stream content) => new ClassicNetCdf(name, content).ReadHeader();

    private static long PaddedToFour(long size) => (size + 3) & ~3L;

    private static int SizeOf(NcType type) =>
        type switch
        {
            NcType.Byte or NcType.Char or NcType.UByte => 1,
            NcType.Short or NcType.UShort => 2,
            NcType.Int or NcType.UInt or NcType.Float => 4,
            _ => 8,
        };

    private static double Decode(NcType type, ReadOnlySpan<byte> value) =>
        type switch
        {
            NcType.Byte => (sbyte)value[0],
            NcType.Short => BinaryPrimitives.ReadInt16BigEndian(value),
            NcType.Int => BinaryPrimitives.ReadInt32BigEndian(value),
            NcType.Float => BinaryPrimitives.ReadSingleBigEndian(value),
            NcType.Double => BinaryPrimitives.ReadDoubleBigEndian(value),
            NcType.UShort => BinaryPrimitives.ReadUInt16BigEndian(value),
            NcType.UInt => BinaryPrimitives.ReadUInt32BigEndian(value),
            NcType.Int64 => BinaryPrimitives.ReadInt64BigEndian(value),
            NcType.UInt64 => BinaryPrimitives.ReadUInt64BigEndian(value),
            _ => value[0],
        };

    private NetCdfFile ReadHeader()
    {
        var recordCount = ReadCount();
        var dimensions = ReadTaggedList(() => new NetCdfDimension(ReadName(), ReadCount()));
        var attributes = ReadAttributes();
        var stored = ReadTaggedList(() => ReadVariable(dimensions));

        // A record holds a slice of each record variable in turn, and each is padded unless it is the only one.
        var inRecords = stored.FindAll(variable => variable.IsRecordVariable);
        var recordSize = inRecords is [var only] ? only.Size : inRecords.Sum(variable => PaddedToFour(variable.Size));
        if (recordCount == UnknownRecordCount && recordSize > 0)
        {
            recordCount = Math.Max(0, length - inRecords.Min(variable => variable.Offset)) / recordSize;
        }

        var records = new Records(recordCount, recordSize);
        var numeric = stored.Where(variable => variable.Type != NcType.Char);
        var texts = stored.Where(variable => variable is { Type: NcType.Char, Shape: [_, { Length: > 0 }] });
        return new NetCdfFile(
            [.. numeric.Select(variable => Describe(variable, records))],
            [.. texts.Select(text => new NetCdfLabels(text.Name, text.Shape[0].Name, () => ReadLabels(text, records)))],
            attributes
        );
    }

    private StoredVariable ReadVariable(List<NetCdfDimension> dimensions)
    {
        var variableName = ReadName();
        var shape = ReadList(() => ReadDimensionOf(dimensions));
        var attributes = ReadAttributes();
        var type = ReadType();

        // The stated size is passed over, since it follows from the shape.
        ReadBytes(countSize);
        var offset = ReadWhole(offsetSize);

        // A length of 0 marks the unlimited dimension, along which records are added.
        var isRecordVariable = shape is [{ Length: 0 }, ..];
        var fixedDimensions = shape.Skip(isRecordVariable ? 1 : 0);
        var count = fixedDimensions.Aggregate(1.0, (product, dimension) => product * dimension.Length);
        Require(count <= length);
        return new StoredVariable(variableName, shape, attributes, type, isRecordVariable, (long)count, offset);
    }

    private NetCdfDimension ReadDimensionOf(List<NetCdfDimension> dimensions)
    {
        var index = ReadCount();
        Require(index < dimensions.Count);
        return dimensions[(int)index];
    }

    private NetCdfVariable Describe(StoredVariable variable, Records records)
    {
        var dimensions = variable.Shape.ToArray();
        if (variable.IsRecordVariable)
        {
            dimensions[0] = dimensions[0] with { Length = records.Count };
        }

        return new NetCdfVariable(variable.Name, dimensions, variable.Attributes, slab =>
            ReadValues(variable, records, slab)
        )
        {
            IsSingle = variable.Type == NcType.Float,
            SignedBits = variable.Type is NcType.Byte or NcType.Short or NcType.Int ? 8 * SizeOf(variable.Type) : 0,
        };
    }

    private double[] ReadValues(StoredVariable variable, Records records, Slab slab)
    {
        var size = SizeOf(variable.Type);
        Require(slab.Size * size <= length);
        var strides = variable.Strides(records);
        var values = new double[(int)slab.Size];
        for (var i = 0; i < values.Length; i++)
        {
            var offset = variable.Offset;
            long rest = i;
            for (var axis = strides.Length - 1; axis >= 0; axis--)
            {
                offset += (slab.Starts[axis] + (rest % slab.Counts[axis])) * strides[axis];
                rest /= slab.Counts[axis];
            }

            values[i] = Decode(variable.Type, Slice(offset, size));
        }

        return values;
    }

    private string[] ReadLabels(StoredVariable variable, Records records)
    {
        var count = variable.IsRecordVariable ? records.Count : variable.Shape[0].Length;
        var width = variable.Shape[1].Length;
        Require((double)count * width <= Math.Min(length, LongestField));
        var stride = variable.Strides(records)[0];
        string LabelAt(int row) =>
            Encoding.UTF8.GetString(Slice(variable.Offset + (row * stride), width)).Trim('\0', ' ');
        return [.. Enumerable.Range(0, (int)count).Select(LabelAt)];
    }

    private Dictionary<string, object> ReadAttributes()
    {
        var attributes = new Dictionary<string, object>();
        foreach (var (attributeName, value) in ReadTaggedList(ReadAttribute))
        {
            attributes.TryAdd(attributeName, value);
        }

        return attributes;
    }

    private (string Name, object Value) ReadAttribute()
    {
        var attributeName = ReadName();
        var type = ReadType();
        var count = ReadCount();
        var stored = ReadBytes(count * SizeOf(type));
        if (type == NcType.Char || count == 0)
        {
            return (attributeName, Encoding.UTF8.GetString(stored).Trim('\0', ' '));
        }

        return (attributeName, stored.ToArray().Chunk(SizeOf(type)).Select(value => Decode(type, value)).ToArray());
    }

    // The tag says what kind of list follows, which its place in the header says too.
    private List<T> ReadTaggedList<T>(Func<T> readItem)
    {
        ReadWhole(sizeof(uint));
        return ReadList(readItem);
    }

    private List<T> ReadList<T>(Func<T> readItem)
    {
        var count = ReadCount();
        Require(count <= MostItems);
        var items = new List<T>();
        while (items.Count < count)
        {
            items.Add(readItem());
        }

        return items;
    }

    private string ReadName() => Encoding.UTF8.GetString(ReadBytes(ReadCount()));

    private NcType ReadType()
    {
        var number = ReadWhole(sizeof(uint));
        Require(number is >= (long)NcType.Byte and <= (long)NcType.UInt64);
        return (NcType)number;
    }

    // No count in a file that can be read needs more than 32 bits.
    private long ReadCount()
    {
        var count = ReadWhole(countSize);
        Require(count <= uint.MaxValue);
        return count;
    }

    private long ReadWhole(int size)
    {
        var field = ReadBytes(size);
        var value =
            size == sizeof(uint)
                ? BinaryPrimitives.ReadUInt32BigEndian(field)
                : BinaryPrimitives.ReadInt64BigEndian(field);
        Require(value >= 0);
        return value;
    }

    private ReadOnlySpan<byte> ReadBytes(long size)
    {
        var field = Slice(position, size);
        position += PaddedToFour(size);
        return field;
    }

    private ReadOnlySpan<byte> Slice(long start, long size)
    {
        Require(start >= 0 && size <= LongestField && start <= length - size);
        if (start < windowStart || start + size > windowStart + windowCount)
        {
            window = size > window.Length ? new byte[size] : window;
            content.Position = start;
            windowStart = start;
            var wanted = window.AsSpan(0, (int)Math.Max(size, WindowLength));
            windowCount = content.ReadAtLeast(wanted, (int)size, throwOnEndOfStream: false);
            Require(windowCount >= size);
        }

        return window.AsSpan((int)(start - windowStart), (int)size);
    }

    private void Require(bool isSound)
    {
        if (!isSound)
        {
            throw new BadInputException($"{name}: the NetCDF file is damaged or cut short. Download it again.");
        }
    }

    /// <summary>A variable as the header lists it. The count and size of a record variable are of one record.</summary>
    private sealed record StoredVariable(
        string Name,
        List<NetCdfDimension> Shape,
        Dictionary<string, object> Attributes,
        NcType Type,
        bool IsRecordVariable,
        long Count,
        long Offset
    )
    {
        public long Size => Count * SizeOf(Type);

        /// <summary>The bytes from one index to the next, in each dimension.</summary>
        public long[] Strides(Records records)
        {
            var strides = new long[Shape.Count];
            long stride = SizeOf(Type);
            for (var axis = strides.Length - 1; axis >= 0; axis--)
            {
                strides[axis] = axis == 0 && IsRecordVariable ? records.Size : stride;
                stride *= Shape[axis].Length;
            }

            return strides;
        }
    }

    /// <summary>How many records there are, and the bytes of each.</summary>
    private readonly record struct Records(long Count, long Size);
}
