using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>
/// A surrogate over the span of a <see cref="ResponseSpace"/>, tabulated and read by interpolation, since Kriging
/// visits every run for every point. Its error includes what the interpolation loses.
/// </summary>
internal sealed class SurrogateGrid : ISurrogate
{
    // An error costs the square of the runs or terms, so it is computed at no more nodes than this over that square.
    private const double MostErrorWork = 3e9;

    // A model is read from the store for every batch, and its table takes up to half a second to make.
    private const int MostKept = 32;

    private static readonly ConcurrentDictionary<string, Lazy<SurrogateGrid?>> ByContent = [];

    private readonly GridShape shape;
    private readonly double[] means;
    private readonly double[] errors;

    private SurrogateGrid(ISurrogate source, GridShape shape, GridShape? errorShape)
    {
        this.shape = shape;
        var nodes = shape.Nodes();
        means = new double[shape.Count];
        errors = new double[shape.Count];
        source.Predict(nodes, means, errorShape is null ? errors : []);
        if (errorShape is not null)
        {
            var coarse = new double[errorShape.Count];
            source.Predict(errorShape.Nodes(), new double[errorShape.Count], coarse);
            errorShape.Read(coarse, nodes, errors);
        }

        AllowForChords(nodes.Length);
    }

    /// <summary>
    /// The table of a Kriging model, or the model itself if no table of a bearable size is good enough.
    /// </summary>
    public static ISurrogate Of(Kriging model)
    {
        double[][] content = [.. model.Points, model.Values, model.Lengths, [model.Nugget]];
        return Tabulate(model, model.Lengths.Length, model.Values.Length, DigestOf(content, model.Trend));
    }

    /// <summary>The same for a polynomial.</summary>
    public static ISurrogate Of(PolynomialChaos model)
    {
        var digest = DigestOf([model.Coefficients, .. model.Uncertainty], model.Basis);
        return Tabulate(model, model.Basis.Terms[0].Length, model.Coefficients.Length, digest);
    }

    public void Predict(double[][] points, Span<double> mean, Span<double> error)
    {
        shape.Read(means, points, mean);
        shape.Read(errors, points, error);
    }

    private static ISurrogate Tabulate(ISurrogate source, int inputs, int size, string digest)
    {
        if (ByContent.Count > MostKept)
        {
            ByContent.Clear();
        }

        return ByContent.GetOrAdd(digest, _ => new Lazy<SurrogateGrid?>(Make)).Value ?? source;

        SurrogateGrid? Make()
        {
            var plan = new GridPlan(source, inputs);
            if (plan.ForMean() is not { } shape)
            {
                return null;
            }

            var mostErrorNodes = MostErrorWork / ((double)size * size);
            var isAffordable = inputs <= 2 || shape.Count <= mostErrorNodes;
            return new SurrogateGrid(source, shape, isAffordable ? null : plan.Within((int)mostErrorNodes));
        }
    }

    private static string DigestOf(double[][] numbers, HermiteBasis basis)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var row in numbers)
        {
            hash.AppendData(MemoryMarshal.AsBytes(row.AsSpan()));
        }

        foreach (var term in basis.Terms)
        {
            hash.AppendData(MemoryMarshal.AsBytes(term.AsSpan()));
        }

        return Convert.ToHexString(hash.GetHashAndReset());
    }

    // A chord lies inside a parabola by a twelfth of its second difference on average, and by an eighth at most. The
    // nodes are moved out by the first, so that a peak is not cut off, and the second joins the error.
    private void AllowForChords(int inputs)
    {
        var exact = (double[])means.Clone();
        for (var input = 0; input < inputs; input++)
        {
            var differences = shape.SecondDifferences(exact, input);
            Simd.AddScaled(means, -1.0 / 12, differences);
            for (var node = 0; node < errors.Length; node++)
            {
                errors[node] += Math.Abs(differences[node]) / 8;
            }
        }
    }
}
