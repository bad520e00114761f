using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Models.History;

/// <summary>A stretch of a site's history, by column.</summary>
/// <param name="Variables">The variables.</param>
/// <param name="Times">The starts of the steps, rising.</param>
/// <param name="Columns">For each variable, its value in each step; NaN where missing.</param>
internal sealed record SeaRecord(SeaVariable[] Variables, long[] Times, double[][] Columns)
{
    public double[] this[SeaVariable variable] => Columns[Array.IndexOf(Variables, variable)];

    /// <summary>The median of the intervals between steps; 0 if there are none.</summary>
    public static long UsualInterval(long[] times) =>
        Rows.Thinned([.. times.Skip(1).Zip(times, (later, earlier) => later - earlier)], 1001).Order().ToArray()
            is var gaps
        && gaps.Length > 0
            ? gaps[gaps.Length / 2]
            : 0;

    public long UsualInterval() => UsualInterval(Times);

    /// <summary>What tells it from any other record; null if it is empty.</summary>
    public FitInputs? Described()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes(Times.AsSpan()));
        Array.ForEach(Columns, column => hash.AppendData(MemoryMarshal.AsBytes(column.AsSpan())));
        return Times.Length == 0
            ? null
            : new(
                Array.ConvertAll(Variables, SeaVariables.Name),
                Times[0],
                Times[^1],
                Times.Length,
                Convert.ToHexStringLower(hash.GetCurrentHash(), 0, 12)
            );
    }

    /// <summary>One step as a value for every <see cref="SeaVariable"/>.</summary>
    public double[] Sea(int row)
    {
        var sea = SeaVariables.Unknown();
        for (var column = 0; column < Variables.Length; column++)
        {
            sea[(int)Variables[column]] = Columns[column][row];
        }

        return sea;
    }

    /// <summary>These variables, in the steps that have them all.</summary>
    public SeaRecord Complete(params SeaVariable[] variables)
    {
        var source = Array.ConvertAll(variables, variable => this[variable]);
        if (!Array.Exists(source, column => System.Numerics.Tensors.TensorPrimitives.IsNaNAny<double>(column)))
        {
            return new SeaRecord(variables, Times, source);
        }

        var rows = new List<int>(Times.Length);
        for (var row = 0; row < Times.Length; row++)
        {
            var sum = 0.0;
            foreach (var column in source)
            {
                sum += column[row];
            }

            if (!double.IsNaN(sum))
            {
                rows.Add(row);
            }
        }

        return new SeaRecord(variables, Pick(Times, rows), Array.ConvertAll(source, column => Pick(column, rows)));
    }

    /// <summary>Why the complete steps of these variables, with their <paramref name="coverage"/>, cannot speak for a year; null if they can.</summary>
    public Remark? LackForAYear(SeaVariable[] variables, Coverage coverage)
    {
        var absent = Array.FindAll(variables, variable => Array.TrueForAll(this[variable], double.IsNaN));
        return absent.Length > 0 && Times.Length > 0 ? Reason.Missing.Naming(absent)
            : coverage.Days < Coverage.FewestDays ? Reason.TooLittleData
            : coverage.HasEverySeason ? null
            : Reason.MissingSeasons;
    }

    private static T[] Pick<T>(T[] source, List<int> rows)
    {
        var picked = new T[rows.Count];
        for (var i = 0; i < picked.Length; i++)
        {
            picked[i] = source[rows[i]];
        }

        return picked;
    }
}
