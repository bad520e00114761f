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

    private readonly string name;
    private readonly ArraySegment<byte> bytes;
    private readonly int countSize;
    private readonly int offsetSize;
    private long position = SignatureLength;

    private ClassicNetCdf(string name, ArraySegment<byte> bytes)
    {
        this.name = name;
        this.bytes = bytes;

        // Version 2 widened the offsets to eight bytes, and version 5 the counts as well.
        var version = bytes[SignatureLength - 1];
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
    public static NetCdfFile Open(string name, ArraySegment<byte> bytes) => new ClassicNetCdf(name, bytes).ReadHeader();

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
            recordCount = Math.Max(0, bytes.Count - inRecords.Min(variable => variable.Offset)) / recordSize;
        }

        var numeric = stored.Where(variable => variable.Type != NcType.Char);
        return new NetCdfFile([.. numeric.Select(variable => Describe(variable, recordCount, recordSize))], attributes);
    }

    private StoredVariable ReadVariable(List<NetCdfDimension> dimensions)
    {
        var variableName = ReadName();
        var shape = ReadList(() => ReadDimensionOf(dimensions));
        var attributes = ReadAttributes();
        var type = ReadType();

        // The stated size is passed over, since it follows from the shape.
        ReadCount();
        var offset = ReadWhole(offsetSize);

        // A length of 0 marks the unlimited dimension, along which records are added.
        var isRecordVariable = shape is [{ Length: 0 }, ..];
        var fixedDimensions = shape.Skip(isRecordVariable ? 1 : 0);
        var count = fixedDimensions.Aggregate(1.0, (product, dimension) => product * dimension.Length);
        Require(count <= int.MaxValue);
        return new StoredVariable(variableName, shape, attributes, type, isRecordVariable, (long)count, offset);
    }

    private NetCdfDimension ReadDimensionOf(List<NetCdfDimension> dimensions)
    {
        var index = ReadCount();
        Require(index < dimensions.Count);
        return dimensions[(int)index];
    }

    private NetCdfVariable Describe(StoredVariable variable, long recordCount, long recordSize)
    {
        var dimensions = variable.Shape.ToArray();
        var records = 1L;
        if (variable.IsRecordVariable)
        {
            records = recordCount;
            dimensions[0] = dimensions[0] with { Length = recordCount };
        }

        return new NetCdfVariable(
            variable.Name,
            dimensions,
            variable.Attributes,
            IsSingle: variable.Type == NcType.Float,
            () => ReadValues(variable, records, recordSize)
        );
    }

    private double[] ReadValues(StoredVariable variable, long records, long recordSize)
    {
        var size = SizeOf(variable.Type);
        Require((double)variable.Count * records * size <= bytes.Count);
        var values = new double[variable.Count * records];
        for (var i = 0; i < values.Length; i++)
        {
            var (record, place) = Math.DivRem(i, variable.Count);
            values[i] = Decode(variable.Type, Slice(variable.Offset + (record * recordSize) + (place * size), size));
        }

        return values;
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
        var content = ReadBytes(count * SizeOf(type));
        if (type == NcType.Char || count == 0)
        {
            return (attributeName, Encoding.UTF8.GetString(content).Trim('\0', ' '));
        }

        return (attributeName, Decode(type, content));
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

    private long ReadCount() => ReadWhole(countSize);

    // No count or offset in a file of a size that may be read needs more than 32 bits.
    private long ReadWhole(int size)
    {
        var field = ReadBytes(size);
        var value =
            size == sizeof(uint)
                ? BinaryPrimitives.ReadUInt32BigEndian(field)
                : BinaryPrimitives.ReadInt64BigEndian(field);
        Require(value is >= 0 and <= uint.MaxValue);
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
        Require(start >= 0 && start + size <= bytes.Count);
        return bytes.AsSpan((int)start, (int)size);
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
    }
}
