using System.Numerics;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using PureHDF;
using PureHDF.VOL.Native;

namespace Plimsoll.Feeds.NetCdf;

/// <summary>Reads NetCDF-4, which is HDF5 with a dataset for each variable and for each dimension.</summary>
internal static class Hdf5NetCdf
{
    private const string DimensionList = "DIMENSION_LIST";

    // Only an attribute's first value is used, so long ones are not read.
    private const int AttributeLengthLimit = 100;

    /// <exception cref="BadInputException">The file is damaged, or holds no observations.</exception>
    public static FeedFile Read(string name, ArraySegment<byte> bytes, ColumnMap map)
    {
        try
        {
            using var file = H5File.Open(bytes.AsStream());
            var variables = file.Children()
                .OfType<IH5Dataset>()
                .Where(dataset => IsNumeric(dataset.Type))
                .Select(dataset => Describe(file, dataset))
                .Where(variable => !IsBareDimension(variable))
                .ToList();
            return NetCdfTables.Read(name, new NetCdfFile(variables, ReadAttributes(file)), map);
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

    private static NetCdfVariable Describe(NativeFile file, IH5Dataset dataset)
    {
        var dimensions = DimensionNames(file, dataset)
            .Zip(dataset.Space.Dimensions, (name, length) => new NetCdfDimension(name, (long)length));
        return new NetCdfVariable(
            dataset.Name,
            [.. dimensions],
            ReadAttributes(dataset),
            IsSingle: dataset.Type is { Class: H5DataTypeClass.FloatingPoint, Size: sizeof(float) },
            () => new NumberSource(dataset, null).Read(dataset.Type)
        );
    }

    private static string[] DimensionNames(NativeFile file, IH5Dataset dataset)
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
            if (ReadFirstValue(attribute) is { } value)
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

    private static object? ReadFirstValue(IH5Attribute attribute)
    {
        if (attribute.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength)
        {
            return attribute.Read<string[]>() is [{ } text, ..] ? text.Trim('\0', ' ') : null;
        }

        if (!IsNumeric(attribute.Type))
        {
            return null;
        }

        return new NumberSource(null, attribute).Read(attribute.Type) is [var number, ..] ? number : null;
    }

    /// <summary>A dataset or an attribute, which PureHDF reads alike but through no common interface.</summary>
    private sealed record NumberSource(IH5Dataset? Dataset, IH5Attribute? Attribute)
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
            var stored = Dataset is null ? Attribute!.Read<T[]>() : Dataset.Read<T[]>();
            return Array.ConvertAll(stored, double.CreateTruncating);
        }
    }
}
