using Plimsoll.Statistics.Vines;

namespace Plimsoll.Statistics.Copulas;

public sealed partial class PairCopula
{
    /// <summary>
    /// Fits families in each rotation to the ranks of two series, and chooses among them as
    /// <see cref="VineCopula.Fit(IReadOnlyList{double[]})"/> does.
    /// </summary>
    /// <param name="first">The variable of U: 30 or more finite values, in time order.</param>
    /// <param name="second">The variable of V: as many values.</param>
    /// <param name="families">Those to choose from; with none, all but the nonparametric one.</param>
    /// <exception cref="ArgumentException">The series are not as described.</exception>
    /// <exception cref="FitException">A series is constant.</exception>
    public static PairCopula Fit(
        IReadOnlyList<double> first,
        IReadOnlyList<double> second,
        params IReadOnlyList<CopulaFamily> families
    )
    {
        ArgumentNullException.ThrowIfNull(families);
        double[][] columns =
        [
            Ensure.Series(first, VineCopula.FewestRows),
            Ensure.Series(second, VineCopula.FewestRows),
        ];
        Ensure.Count(second.Count, first.Count, $"of {nameof(first)}", nameof(second));
        var options = families.Count == 0 ? new VineFitOptions() : new VineFitOptions { Families = families };
        return OnlyPairOf(VineCopula.Fit(columns, options).Vine);
    }

    /// <summary>Reads a vine of two variables, in any form that <see cref="VineCopula.FromJson"/> reads.</summary>
    /// <exception cref="FormatException">The text is no such vine.</exception>
    public static PairCopula FromJson(string json)
    {
        var vine = VineJson.Read(json);
        if (vine.Order.Length != 2)
        {
            throw new FormatException($"This is a vine of {vine.Order.Length} variables, and not a pair copula.");
        }

        return OnlyPairOf(vine);
    }

    /// <summary>The copula as JSON, with every digit: a vine of two variables.</summary>
    public string ToJson() => VineCopula.FromPair(this).ToJson();

    /// <summary>Draws uniforms: an array of U, and one of V. The same seed gives the same draws.</summary>
    /// <remarks>For a draw of V given U, pass a uniform random number to <see cref="InverseVGivenU"/>.</remarks>
    public double[][] Sample(int count, long seed) => VineCopula.FromPair(this).Sample(count, seed);

    private static PairCopula OnlyPairOf(Vine vine)
    {
        if (vine.Edges().FirstOrDefault() is not { } edge)
        {
            return Independence;
        }

        return edge.First == 0 ? edge.Copula : edge.Copula.Flipped();
    }
}
