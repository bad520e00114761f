using System.Collections.Concurrent;
using System.Numerics;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas;

/// <summary>One variable's pseudo-observations, with the transforms that likelihoods need, each computed once and packed for SIMD.</summary>
internal sealed class CopulaColumn(double[] values)
{
    private static readonly ConcurrentDictionary<double, QuantileTable> StudentTables = new();

    private readonly Dictionary<double, Vector<double>[]> studentScores = [];

    public double[] Values => values;

    /// <summary>1 for each observation, and 0 for the padding of the last vector.</summary>
    public Vector<double>[] Mask => field ??= Simd.Pack([.. values.Select(_ => 1.0)], 0);

    public Vector<double>[] Uniform => field ??= Simd.Pack(values, 0.5);

    /// <summary>-ln u.</summary>
    public Vector<double>[] Exponential => field ??= Array.ConvertAll(Uniform, u => -Vector.Log(u));

    /// <summary>ln(-ln u).</summary>
    public Vector<double>[] LogExponential => field ??= Array.ConvertAll(Exponential, Vector.Log);

    /// <summary>The normal scores Φ⁻¹(u).</summary>
    public double[] Scores => field ??= Array.ConvertAll(values, StandardNormal.Quantile);

    /// <summary>The column 1 - u.</summary>
    public CopulaColumn Reflected => field ??= new CopulaColumn(Array.ConvertAll(values, u => 1 - u));

    /// <summary>Student t quantiles, padded with zeros. They come from a table, good to a relative 1e-5.</summary>
    public Vector<double>[] StudentScores(double dof)
    {
        if (!studentScores.TryGetValue(dof, out var scores))
        {
            var table = StudentTables.GetOrAdd(dof, static dof => QuantileTable.Of(
                z => -Math.Sign(z) * StudentT.Quantile(StandardNormal.Cdf(-Math.Abs(z)), dof), 8, 4097));
            studentScores[dof] = scores = Simd.Pack(Array.ConvertAll(Scores, table.At), 0);
        }

        return scores;
    }
}
