using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Models.History;

/// <summary>A part of a site's history, by column.</summary>
/// <param name="Variables">The variable in each column.</param>
/// <param name="Times">The starts of the steps, rising.</param>
/// <param name="Columns">For each variable, its value in each step; NaN where missing.</param>
internal sealed record SeaRecord(SeaVariable[] Variables, long[] Times, double[][] Columns)
{
    // The median interval is taken from about this many intervals, however long the record is.
    private const int SampledIntervals = 1001;

    private const int DigestBytes = 12;

    public double[] this[SeaVariable variable] => Columns[Array.IndexOf(Variables, variable)];

    /// <summary>The median of the intervals between steps; 0 if there are none.</summary>
    public static long UsualInterval(long[] times)
    {
        long[] intervals = [.. times.Skip(1).Zip(times, (later, earlier) => later - earlier)];
        var sorted = Rows.Thinned(intervals, SampledIntervals).Order().ToArray();
        return sorted.Length == 0 ? 0 : sorted[sorted.Length / 2];
    }

    /// <inheritdoc cref="UsualInterval(long[])"/>
    public long UsualInterval() => UsualInterval(Times);

    /// <summary>What tells this record from any other; null if it is empty.</summary>
    public FitInputs? Describe()
    {
        if (Times.Length == 0)
        {
            return null;
        }

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes(Times.AsSpan()));
        foreach (var column in Columns)
        {
            hash.AppendData(MemoryMarshal.AsBytes(column.AsSpan()));
        }

        var digest = Convert.ToHexStringLower(hash.GetCurrentHash(), 0, DigestBytes);
        return new FitInputs(Array.ConvertAll(Variables, SeaVariables.Name), Times[0], Times[^1], Times.Length, digest);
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

    /// <summary>A column for every <see cref="SeaVariable"/>; null for those that the record lacks.</summary>
    public double[]?[] ColumnsBySlot()
    {
        var bySlot = new double[]?[SeaVariables.All.Length];
        foreach (var (variable, column) in Variables.Zip(Columns))
        {
            bySlot[(int)variable] = column;
        }

        return bySlot;
    }

    /// <summary>These variables, in the steps that have them all.</summary>
    public SeaRecord Complete(params SeaVariable[] variables)
    {
        var columns = Array.ConvertAll(variables, variable => this[variable]);
        var hasGaps = Array.Exists(columns, column => TensorPrimitives.IsNaNAny<double>(column));
        if (!hasGaps)
        {
            return new SeaRecord(variables, Times, columns);
        }

        var rows = CompleteRows(columns);
        return new SeaRecord(variables, Pick(Times, rows), Array.ConvertAll(columns, column => Pick(column, rows)));
    }

    /// <summary>Why the complete steps of some variables cannot speak for a year; null if they can.</summary>
    /// <param name="variables">The variables that a step must have to be complete.</param>
    /// <param name="coverage">The coverage of the steps that have them all.</param>
    public Remark? WhyUnfitForAYear(SeaVariable[] variables, Coverage coverage)
    {
        var neverObserved = Array.FindAll(variables, variable => Array.TrueForAll(this[variable], double.IsNaN));
        if (neverObserved.Length > 0 && Times.Length > 0)
        {
            return Reason.Missing.Naming(neverObserved);
        }

        if (coverage.Days < Coverage.FewestDays)
        {
            return Reason.TooLittleData;
        }

        return coverage.HasEverySeason ? null : Reason.MissingSeasons;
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

    private List<int> CompleteRows(double[][] columns)
    {
        var rows = new List<int>(Times.Length);
        for (var row = 0; row < Times.Length; row++)
        {
            // One NaN makes the sum NaN, which saves a branch for each column.
            var sum = 0.0;
            foreach (var column in columns)
            {
                sum += column[row];
            }

            if (!double.IsNaN(sum))
            {
                rows.Add(row);
            }
        }

        return rows;
    }
}
