using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Statistics.Vines;

/// <summary>
/// The dependence between some variables, as a regular vine of pair copulas (Bedford and Cooke 2002). Variables are
/// numbered from 0, as the columns that it was fitted to. Its points are uniforms: each is a variable's cumulative
/// probability. Threads may share an instance.
/// </summary>
public sealed class VineCopula
{
    internal const int FewestRows = 30;

    internal VineCopula(Vine vine) => Vine = vine;

    /// <summary>The number of variables.</summary>
    public int Dimension => Vine.Order.Length;

    /// <summary>
    /// The pair copulas, tree by tree: each joins two variables, given some others. Any pair that is left out is
    /// independent, given the rest.
    /// </summary>
    public IEnumerable<(int First, int Second, IReadOnlyList<int> Given, PairCopula Copula)> Pairs =>
        Vine.Edges().Select(edge => (edge.First, edge.Second, (IReadOnlyList<int>)edge.Given, edge.Copula));

    internal Vine Vine { get; }

    /// <summary>
    /// Selects the trees and the parametric families, and fits them to the ranks of the data. The selection allows for
    /// successive rows repeating each other, and passes over a family that understates the data's joint extremes.
    /// </summary>
    /// <param name="columns">2 to 32 variables, each with the same 30 or more finite values, in time order.</param>
    /// <exception cref="ArgumentException">The columns are not as described.</exception>
    /// <exception cref="FitException">A column is constant.</exception>
    public static VineCopula Fit(params IReadOnlyList<double[]> columns) => Fit(columns, new VineFitOptions());

    /// <inheritdoc cref="Fit(IReadOnlyList{double[]})"/>
    /// <param name="columns">2 to 32 variables, each with the same 30 or more finite values, in time order.</param>
    /// <param name="options">The families and trees to choose from.</param>
    public static VineCopula Fit(IReadOnlyList<double[]> columns, VineFitOptions options)
    {
        var data = Ensure.Columns(columns, FewestRows);
        if (data.Length is < 2 or > Vine.MaxDimension)
        {
            throw new ArgumentException(
                $"A vine needs 2 to {Vine.MaxDimension} columns, not {data.Length}.",
                nameof(columns)
            );
        }

        var selection = ToSelection(options, data.Length);
        var constant = Array.FindIndex(data, column => column.Min() == column.Max());
        if (constant >= 0)
        {
            throw new FitException($"column {constant} is constant");
        }

        return new VineCopula(VineFit.SelectOnRanks(data, selection));
    }

    /// <summary>The vine of two variables: 0 is the copula's U, and 1 is its V.</summary>
    public static VineCopula FromPair(PairCopula copula)
    {
        ArgumentNullException.ThrowIfNull(copula);
        return new VineCopula(
            new Vine(
                [0, 1],
                [
                    [copula],
                ]
            )
        );
    }

    /// <summary>The Gaussian copula of 2 to 32 variables.</summary>
    /// <param name="correlation">The correlations between their normal scores: a positive definite matrix.</param>
    /// <exception cref="ArgumentException">The matrix is not as described.</exception>
    public static VineCopula Gaussian(double[,] correlation) =>
        new(GaussianVine.Create(GaussianVine.LowerTriangle(correlation, nameof(correlation)), nameof(correlation)));

    /// <summary>
    /// Reads what <see cref="ToJson"/> wrote, the vine of a model.json of the plimsoll tool, or a vine of continuous
    /// variables that vinecopulib saved.
    /// </summary>
    /// <exception cref="FormatException">The text is none of those.</exception>
    public static VineCopula FromJson(string json) => new(VineJson.Read(json));

    /// <summary>The vine as JSON, with every digit. Later releases will read it.</summary>
    public string ToJson() => VineJson.Write(Vine);

    /// <summary>The copula's density, taken no nearer than 1e-10 to an edge.</summary>
    /// <param name="point">A uniform from 0 to 1 for each variable.</param>
    public double Density(params ReadOnlySpan<double> point)
    {
        Ensure.Point(point, Dimension);
        return Math.Exp(Vine.LogDensity(Array.ConvertAll(point.ToArray(), u => Ensure.Probability(u, nameof(point)))));
    }

    /// <summary>The sum of the logarithms of the density at many points.</summary>
    /// <param name="uniforms">An array for each variable, of values from 0 to 1.</param>
    public double LogLikelihood(params IReadOnlyList<double[]> uniforms)
    {
        var columns = Ensure.Columns(uniforms, fewestRows: 1);
        Ensure.Count(columns.Length, Dimension, "variable", nameof(uniforms));
        foreach (var u in columns.SelectMany(column => column))
        {
            Ensure.Probability(u, nameof(uniforms));
        }

        return Vine.LogLikelihoods(columns).Sum();
    }

    /// <summary>
    /// Draws uniforms with this dependence, one array for each variable. The same seed gives the same draws.
    /// </summary>
    public double[][] Sample(int count, long seed) => SampleGiven(new Dictionary<int, double>(), count, seed);

    /// <summary>Draws the other variables, given the uniforms of some. The same seed gives the same draws.</summary>
    /// <remarks>
    /// Any one variable can be given, and so can all but one. Any other set must be joined by the vine's own trees,
    /// which <see cref="VineFitOptions.Given"/> makes sure of.
    /// </remarks>
    /// <param name="given">The uniform of each given variable, from 0 to 1, by the variable's number.</param>
    /// <param name="count">How many draws: 1 or more.</param>
    /// <param name="seed">Any number.</param>
    /// <returns>An array for each variable. That of a given variable repeats its value.</returns>
    /// <exception cref="ArgumentException">The vine's trees do not allow draws given these variables.</exception>
    public double[][] SampleGiven(IReadOnlyDictionary<int, double> given, int count, long seed)
    {
        ArgumentNullException.ThrowIfNull(given);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        var uniforms = given.ToDictionary(
            entry => EnsureColumn(entry.Key, Dimension, nameof(given)),
            entry => Ensure.Probability(entry.Value, nameof(given))
        );
        return ConditionalDraws.Sample(Vine, uniforms, count, RandomStream.For("Sample", seed))
            ?? throw new ArgumentException(
                $"This vine's trees do not join the variables {string.Join(", ", given.Keys)}. "
                    + $"Fit it with those as {nameof(VineFitOptions)}.{nameof(VineFitOptions.Given)}.",
                nameof(given)
            );
    }

    private static int EnsureColumn(int column, int dimension, string name) =>
        Ensure.That(
            column >= 0 && column < dimension,
            column,
            $"numbers of variables, from 0 to {dimension - 1}",
            name
        );

    private static VineOptions ToSelection(VineFitOptions options, int dimension)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.Families);
        ArgumentNullException.ThrowIfNull(options.Given);
        ArgumentOutOfRangeException.ThrowIfZero(options.Families.Count);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.MaxTrees);
        return new VineOptions
        {
            Families = [.. options.Families.Select(family => Ensure.Defined(family)).Distinct()],
            Leading = [.. options.Given.Select(column => EnsureColumn(column, dimension, nameof(options.Given)))],
            Truncation = options.MaxTrees,
            KeepsJointTails = true,
            Threads = Environment.ProcessorCount,
        };
    }
}
