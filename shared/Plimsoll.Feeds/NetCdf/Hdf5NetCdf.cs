using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using PureHDF;
using PureHDF.VOL.Native;

namespace Plimsoll.Feeds.NetCdf;

/// <summary>Reads NetCDF-4, which is HDF5 with a dataset for each variable and for each dimension.</summary>
internal static class Hdf5NetCdf
{
    /// <exception cref="BadInputException">It is damaged, or holds no observations.</exception>
    public static FeedFile Read(string name, ArraySegment<byte> bytes, ColumnMap map)
    {
        try
        {
            using var file = H5File.Open(bytes.AsStream());
            var variables = file.Children()
                .OfType<IH5Dataset>()
                .Where(set => set.Type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint)
                .Select(set => Variable(file, set));
            return NetCdfTables.Read(
                name,
                new NetCdfFile(
                    [
                        .. variables.Where(variable =>
                            !variable.Text("NAME").StartsWith("This is a netCDF dimension", StringComparison.Ordinal)
                        ),
                    ],
                    Attributes(file)
                ),
                map
            );
        }
        catch (Exception error) when (error is not BadInputException)
        {
            // The library throws whatever it meets first.
            throw new BadInputException(
                $"{name}: the NetCDF-4 file is damaged or cut short, or is big-endian, which cannot be read. Download it again, or convert it with 'nccopy -k classic'."
            );
        }
    }

    private static NetCdfVariable Variable(NativeFile file, IH5Dataset set)
    {
        // A dimension's own variable does not list itself.
        var names = set.AttributeExists("DIMENSION_LIST")
            ? Array.ConvertAll(set.Attribute("DIMENSION_LIST").Read<NativeObjectReference1[][]>(), links =>
                file.Get(links[0]).Name
            )
            : [set.Name];
        return new(
            set.Name,
            [.. names.Zip(set.Space.Dimensions, (label, length) => (label, (long)length))],
            Attributes(set),
            set.Type is { Class: H5DataTypeClass.FloatingPoint, Size: 4 },
            () => Numbers(set.Type, new Source(set, null))
        );
    }

    private static Dictionary<string, object> Attributes(IH5Object owner)
    {
        var attributes = new Dictionary<string, object>();
        foreach (
            var attribute in owner
                .Attributes()
                .Where(attribute =>
                    attribute.Space.Type != H5DataspaceType.Null
                    && attribute.Space.Dimensions.Sum(length => (double)length) < 100
                    && attribute.Name != "DIMENSION_LIST"
                )
        )
        {
            if (
                attribute.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength
                && attribute.Read<string[]>() is [{ } text, ..]
            )
            {
                attributes[attribute.Name] = text.Trim('\0', ' ');
            }
            else if (
                attribute.Type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint
                && Numbers(attribute.Type, new Source(null, attribute)) is [var number, ..]
            )
            {
                attributes[attribute.Name] = number;
            }
        }

        return attributes;
    }

    // Only the stored type can be read.
    private static double[] Numbers(IH5DataType type, Source source) =>
        (
            type.Class == H5DataTypeClass.FloatingPoint,
            type.Size,
            type.Class == H5DataTypeClass.FixedPoint && type.FixedPoint.IsSigned
        ) switch
        {
            (true, 4, _) => source.Read<float>(),
            (true, _, _) => source.Read<double>(),
            (_, 1, var signed) => signed ? source.Read<sbyte>() : source.Read<byte>(),
            (_, 2, var signed) => signed ? source.Read<short>() : source.Read<ushort>(),
            (_, 4, var signed) => signed ? source.Read<int>() : source.Read<uint>(),
            (_, _, var signed) => signed ? source.Read<long>() : source.Read<ulong>(),
        };

    private sealed record Source(IH5Dataset? Set, IH5Attribute? Attribute)
    {
        public double[] Read<T>()
            where T : unmanaged, System.Numerics.INumberBase<T> =>
            Array.ConvertAll(Set is null ? Attribute!.Read<T[]>() : Set.Read<T[]>(), double.CreateTruncating);
    }
}
