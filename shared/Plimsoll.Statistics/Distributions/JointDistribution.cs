using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Statistics.Distributions;

/// <summary>
/// Named random variables, each with its own distribution. They are independent, except for the groups that a copula
/// joins. An instance never changes: each With method returns a new one.
/// </summary>
public sealed class JointDistribution
{
    /// <summary>Independent variables.</summary>
    /// <param name="variables">Up to 256, with different names. Points and samples keep their order.</param>
    /// <exception cref="ArgumentException">The variables are not as described.</exception>
    public JointDistribution(params IEnumerable<(string Name, Distribution Distribution)> variables)
    {
        ArgumentNullException.ThrowIfNull(variables);
        Names = [];
        Marginals = [];
        foreach (var (name, distribution) in variables)
        {
            if (name is null || distribution is null || Names.Contains(name))
            {
                throw new ArgumentException(
                    $"Variable {Names.Count} ('{name}') needs a distribution, and a name of its own.",
                    nameof(variables)
                );
            }

            if (Names.Count == QuasiRandom.MaxDimension)
            {
                throw new ArgumentException($"There are over {QuasiRandom.MaxDimension} variables.", nameof(variables));
            }

            Names = [.. Names, name];
            Marginals = [.. Marginals, distribution];
        }

        Groups = [];
    }

    private JointDistribution(JointDistribution source, Vine group)
    {
        Names = source.Names;
        Marginals = source.Marginals;
        Groups = [.. source.Groups, group];
    }

    /// <summary>The variables' names, in their order.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The distribution of each variable alone, in the same order.</summary>
    public IReadOnlyList<Distribution> Marginals { get; }

    /// <summary>A vine for each dependent group, whose columns are the places of its variables.</summary>
    internal Vine[] Groups { get; }

    /// <summary>Joins some variables by a vine.</summary>
    /// <param name="copula">Their dependence.</param>
    /// <param name="names">The variable for each of the vine's columns. None may belong to a group already.</param>
    /// <exception cref="ArgumentException">The names are not as described.</exception>
    public JointDistribution WithCopula(VineCopula copula, params IReadOnlyList<string> names)
    {
        ArgumentNullException.ThrowIfNull(copula);
        var places = PlacesOfNewGroup(names);
        Ensure.Count(places.Length, copula.Dimension, "variable of the copula", nameof(names));
        return new JointDistribution(this, copula.Vine.Renumbered(column => places[column]));
    }

    /// <summary>Joins two variables by a pair copula. Neither may belong to a group already.</summary>
    /// <param name="copula">Their dependence.</param>
    /// <param name="first">The copula's U.</param>
    /// <param name="second">The copula's V.</param>
    /// <exception cref="ArgumentException">The names are not as described.</exception>
    public JointDistribution WithCopula(PairCopula copula, string first, string second) =>
        WithCopula(VineCopula.FromPair(copula), first, second);

    /// <summary>
    /// Joins some variables by the Gaussian copula that gives them these correlations (Nataf's model).
    /// </summary>
    /// <remarks>
    /// A Gaussian copula has no tail dependence, so it understates how often storms bring extremes together.
    /// </remarks>
    /// <param name="pearson">The matrix of Pearson correlations between the variables themselves.</param>
    /// <param name="names">The variable of each row. None may belong to a group already, or lack a variance.</param>
    /// <exception cref="ArgumentException">No Gaussian copula gives these variables such correlations.</exception>
    public JointDistribution WithCorrelation(double[,] pearson, params IReadOnlyList<string> names)
    {
        var marginals = Array.ConvertAll(PlacesOfNewGroup(names), place => Marginals[place]);
        var rows = GaussianVine.LowerTriangle(pearson, nameof(pearson));
        Ensure.Count(names.Count, rows.Length, "row of the matrix", nameof(names));
        for (var i = 0; i < rows.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                var haveVariances = marginals[i].HasVariance() && marginals[j].HasVariance();
                var rho = haveVariances ? Nataf.CopulaCorrelation(marginals[j], marginals[i], rows[i][j]) : null;
                rows[i][j] = rho
                    ?? throw new ArgumentException(
                        $"The distributions of {names[j]} and {names[i]} cannot have the correlation {rows[i][j]}.",
                        nameof(pearson)
                    );
            }
        }

        return WithCopula(new VineCopula(GaussianVine.Create(rows, nameof(pearson))), names);
    }

    /// <summary>The joint probability density.</summary>
    /// <param name="point">A finite value for each variable.</param>
    public double Density(params ReadOnlySpan<double> point)
    {
        Ensure.Point(point, Names.Count);
        var logDensity = 0.0;
        var uniforms = new double[point.Length];
        for (var i = 0; i < point.Length; i++)
        {
            logDensity += Marginals[i].LogDensityAt(point[i]);
            uniforms[i] = Marginals[i].Cdf(point[i]);
        }

        return Math.Exp(logDensity + Groups.Sum(group => group.LogDensity(uniforms)));
    }

    /// <summary>Draws points, as one array for each variable. The same seed gives the same draws.</summary>
    /// <param name="count">How many points: 1 or more.</param>
    /// <param name="seed">Any number.</param>
    public double[][] Sample(int count, long seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        var random = RandomStream.For("JointDistribution", seed);
        return Rows.Transposed(count, _ => FromScores([.. Names.Select(_ => random.Normal())]));
    }

    /// <summary>The point that belongs to independent normal scores, one for each variable.</summary>
    internal double[] FromScores(double[] scores)
    {
        var dependent = TransformGroups(scores, (group, uniforms) => group.Draw(uniforms));
        return [.. dependent.Select((score, i) => Marginals[i].At(score))];
    }

    /// <summary>
    /// The inverse of <see cref="FromScores"/>; null for a point that is not inside the distribution.
    /// </summary>
    internal double[]? ToScores(double[] point)
    {
        double[] dependent = [.. point.Select((value, i) => Marginals[i].TailsAround(value).Score)];
        var isInside = Array.TrueForAll(dependent, double.IsFinite);
        return isInside ? TransformGroups(dependent, (group, uniforms) => group.Rosenblatt(uniforms)) : null;
    }

    /// <summary>The place of a variable; -1 if there is none of this name.</summary>
    internal int PlaceOf(string name)
    {
        for (var place = 0; place < Names.Count; place++)
        {
            if (Names[place] == name)
            {
                return place;
            }
        }

        return -1;
    }

    private double[] TransformGroups(double[] scores, Action<Vine, double[]> transformUniforms)
    {
        double[] transformed = [.. scores];
        foreach (var group in Groups)
        {
            var uniforms = Array.ConvertAll(group.Order, place => StandardNormal.Cdf(scores[place]));
            transformUniforms(group, uniforms);
            foreach (var (place, u) in group.Order.Zip(uniforms))
            {
                transformed[place] = StandardNormal.Quantile(Math.Clamp(u, PairCopula.Edge, 1 - PairCopula.Edge));
            }
        }

        return transformed;
    }

    private int[] PlacesOfNewGroup(IReadOnlyList<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        var taken = Groups.SelectMany(group => group.Order).ToHashSet();
        int[] places = [.. names.Select(PlaceOf)];
        foreach (var (name, place) in names.Zip(places))
        {
            if (place < 0)
            {
                throw new ArgumentException($"'{name}' is none of {string.Join(", ", Names)}.", nameof(names));
            }

            if (!taken.Add(place))
            {
                throw new ArgumentException(
                    $"'{name}' is joined twice. Join all the variables that depend on each other in one call.",
                    nameof(names)
                );
            }
        }

        return places;
    }
}
