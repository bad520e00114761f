using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas;

/// <summary>
/// One variable's pseudo-observations, with the transforms that likelihoods need, each computed once and packed for
/// SIMD.
/// </summary>
internal sealed class CopulaColumn(double[] values)
{
    /// <summary>Densities are taken no nearer to 0 or 1 than this, as vinecopulib takes them.</summary>
    private const double Edge = 1e-10;

    private readonly ConcurrentDictionary<double, Vector<double>[]> studentScoresByDof = [];
    private CopulaColumn? reflected;

    public double[] Values => values;

    /// <summary>1 for each observation, and 0 for the padding of the last vector.</summary>
    public Vector<double>[] Mask => field ??= Simd.Pack(Array.ConvertAll(values, _ => 1.0), padding: 0);

    /// <summary>The values u, padded with one at which every density is finite.</summary>
    public Vector<double>[] Uniform =>
        field ??= Array.ConvertAll(Simd.Pack(values, padding: 0.5), u => Vector.Clamp(u, new(Edge), new(1 - Edge)));

    /// <summary>-ln u.</summary>
    public Vector<double>[] Exponential => field ??= Array.ConvertAll(Uniform, u => -VectorMath.Log(u));

    /// <summary>ln(-ln u).</summary>
    public Vector<double>[] LogExponential => field ??= Array.ConvertAll(Exponential, VectorMath.Log);

    /// <summary>The normal scores Φ⁻¹(u).</summary>
    public double[] Scores => field ??= Array.ConvertAll(values, u => StandardNormal.Quantile(AwayFromEdges(u)));

    public Vector<double>[] PackedScores => field ??= Simd.Pack(Scores, padding: 0);

    /// <summary>The column 1 - u.</summary>
    public CopulaColumn Reflected =>
        reflected ??= new CopulaColumn(Array.ConvertAll(values, u => 1 - u)) { reflected = this };

    /// <summary>Student t quantiles, padded with zeros.</summary>
    public Vector<double>[] StudentScores(double dof) => studentScoresByDof.GetOrAdd(dof, ComputeStudentScores);

    /// <summary>This column's conditional probabilities given another column.</summary>
    public CopulaColumn Given(CopulaColumn other, Func<double, double, double> hFunction)
    {
        var conditional = new double[values.Length];
        var given = other.Values;
        for (var i = 0; i < conditional.Length; i++)
        {
            conditional[i] = hFunction(AwayFromEdges(values[i]), AwayFromEdges(given[i]));
        }

        return new CopulaColumn(conditional);
    }

    /// <summary>At most this many rows, evenly spread. A column that is short enough is returned itself.</summary>
    public CopulaColumn Thinned(int rows) => values.Length <= rows ? this : new(Rows.Thinned(values, rows));

    private static double AwayFromEdges(double u) => Math.Clamp(u, Edge, 1 - Edge);

    private Vector<double>[] ComputeStudentScores(double dof)
    {
        var packed = new Vector<double>[Mask.Length];
        StudentTable.For(dof).Quantiles(values, Edge, MemoryMarshal.Cast<Vector<double>, double>(packed.AsSpan()));
        return packed;
    }
}
