using System.Numerics;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Plimsoll.Feeds.NetCdf;

/// <summary>Reads NetCDF-4, which is HDF5 with a dataset for each variable and for each dimension.</summary>
internal static class Hdf5NetCdf
{
    private const string DimensionList = "DIMENSION_LIST";

    // No attribute that is used has so many values.
    private const int AttributeLengthLimit = 100;

    // A chunk is unpacked whole, however little of it is wanted.
    private const int LargestChunk = 256 << 20;
    private const int MostCachedChunks = 8;
    private const int CacheBytes = 16 << 20;

    private const int MostLabels = 1 << 22;

    /// <exception cref="BadInputException">The file is damaged, or holds no observations.</exception>
    public static FeedFile Read(string name, Stream content, ColumnMap map)
    {
        try
        {
            using var file = H5File.Open(content);
            var datasets = file.Children().OfType<NativeDataset>().ToList();
            var labels = datasets.Select(dataset => DescribeLabels(file, dataset)).OfType<NetCdfLabels>().ToList();
            var variables = datasets
                .Where(dataset => IsNumeric(dataset.Type))
                .Select(dataset => Describe(name, file, dataset))
                .Where(variable => !IsBareDimension(variable))
                .ToList();
            return NetCdfTables.Read(name, new NetCdfFile(variables, labels, ReadAttributes(file)), map);
        }
        catch (Exception error) when (error is not BadInputException)
        {
            // PureHDF has no exception of its own for a damaged file.
            throw new BadInputException(
                $"{name}: the NetCDF-4 file is damaged or cut short, or is big-endian, which cannot be read. "
                    + "Download it again, or convert it with 'nccopy -k classic'."
            );
        }
    }

    private static bool IsNumeric(IH5DataType type) =>
        type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint;

    private static bool IsBareDimension(NetCdfVariable variable) =>
        variable.Text("NAME").StartsWith("This is a netCDF dimension", StringComparison.Ordinal);

    private static NetCdfVariable Describe(string name, NativeFile file, NativeDataset dataset)
    {
        var type = dataset.Type;
        var dimensions = DimensionNames(file, dataset)
            .Zip(dataset.Space.Dimensions, (dimension, length) => new NetCdfDimension(dimension, (long)length));
        return new NetCdfVariable(dataset.Name, [.. dimensions], ReadAttributes(dataset), slab =>
            ReadSlab(name, dataset, slab)
        )
        {
            IsSingle = type is { Class: H5DataTypeClass.FloatingPoint, Size: sizeof(float) },
            SignedBits = type is { Class: H5DataTypeClass.FixedPoint, FixedPoint.IsSigned: true } ? 8 * type.Size : 0,
        };
    }

    private static double[] ReadSlab(string name, NativeDataset dataset, Slab slab)
    {
        var chunk = dataset.Layout.Class == H5DataLayoutClass.Chunked ? dataset.Layout.Chunks : [];
        var chunkBytes = chunk
            .Take(slab.Counts.Length)
            .Aggregate((double)dataset.Type.Size, (size, length) => size * length);
        if (chunkBytes > LargestChunk)
        {
            throw new BadInputException(
                $"{name}: its chunks are larger than the limit of {LargestChunk >> 20} MiB. "
                    + "Make them smaller with 'nccopy -c time/1000'."
            );
        }

        static ulong[] Unsigned(long[] numbers) => Array.ConvertAll(numbers, number => (ulong)number);
        var rank = slab.Counts.Length;
        var selection = rank == 0 ? null : new HyperslabSelection(rank, Unsigned(slab.Starts), Unsigned(slab.Counts));
        IReadingChunkCache cache =
            chunkBytes >= LargeChunkCache.SmallestChunk
                ? new LargeChunkCache()
                : new SimpleReadingChunkCache(MostCachedChunks, CacheBytes);
        return new NumberSource(null, dataset, selection, new H5DatasetAccess(ChunkCache: cache)).Read(dataset.Type);
    }

    // Names are stored as strings, or as rows of characters.
    private static NetCdfLabels? DescribeLabels(NativeFile file, NativeDataset dataset)
    {
        var shape = dataset.Space.Dimensions;
        var isText = dataset.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength;
        if (!isText || shape is not ([< MostLabels] or [< MostLabels, > 0 and < AttributeLengthLimit]))
        {
            return null;
        }

        string[] Read()
        {
            var rows = dataset.Read<string[]>().Chunk(shape.Length == 1 ? 1 : (int)shape[1]);
            return [.. rows.Select(row => string.Concat(row).Trim('\0', ' '))];
        }

        return new NetCdfLabels(dataset.Name, DimensionNames(file, dataset)[0], Read);
    }

    private static string[] DimensionNames(NativeFile file, NativeDataset dataset)
    {
        // A dimension's own variable does not list itself.
        if (!dataset.AttributeExists(DimensionList))
        {
            return [dataset.Name];
        }

        var dimensions = dataset.Attribute(DimensionList).Read<NativeObjectReference1[][]>();
        return Array.ConvertAll(dimensions, links => file.Get(links[0]).Name);
    }

    private static Dictionary<string, object> ReadAttributes(IH5Object owner)
    {
        var attributes = new Dictionary<string, object>();
        foreach (var attribute in owner.Attributes().Where(IsWanted))
        {
            if (ReadValue(attribute) is { } value)
            {
                attributes[attribute.Name] = value;
            }
        }

        return attributes;
    }

    private static bool IsWanted(IH5Attribute attribute) =>
        attribute.Space.Type != H5DataspaceType.Null
        && attribute.Space.Dimensions.Sum(length => (double)length) < AttributeLengthLimit
        && attribute.Name != DimensionList;

    private static object? ReadValue(IH5Attribute attribute)
    {
        if (attribute.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength)
        {
            return attribute.Read<string[]>() is [{ } text, ..] ? text.Trim('\0', ' ') : null;
        }

        if (!IsNumeric(attribute.Type))
        {
            return null;
        }

        return new NumberSource(attribute).Read(attribute.Type);
    }

    /// <summary>
    /// An attribute or a part of a dataset, which PureHDF reads alike but through no common interface.
    /// </summary>
    private sealed record NumberSource(
        IH5Attribute? Attribute,
        NativeDataset? Dataset = null,
        Selection? Selection = null,
        H5DatasetAccess Access = default
    )
    {
        // PureHDF reads values only as the type in which they are stored.
        public double[] Read(IH5DataType type)
        {
            if (type.Class == H5DataTypeClass.FloatingPoint)
            {
                return type.Size == sizeof(float) ? ReadAs<float>() : ReadAs<double>();
            }

            var isSigned = type.FixedPoint.IsSigned;
            return type.Size switch
            {
                sizeof(byte) => isSigned ? ReadAs<sbyte>() : ReadAs<byte>(),
                sizeof(short) => isSigned ? ReadAs<short>() : ReadAs<ushort>(),
                sizeof(int) => isSigned ? ReadAs<int>() : ReadAs<uint>(),
                _ => isSigned ? ReadAs<long>() : ReadAs<ulong>(),
            };
        }

        private double[] ReadAs<T>()
            where T : unmanaged, INumberBase<T>
        {
            var stored = Dataset is null ? Attribute!.Read<T[]>() : Dataset.Read<T[]>(Access, Selection);
            return Array.ConvertAll(stored, double.CreateTruncating);
        }
    }
}
