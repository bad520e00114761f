using Plimsoll.Statistics.Copulas.Families;
using Plimsoll.Statistics.Copulas.Fitting;

namespace Plimsoll.Statistics.Copulas;

/// <summary>
/// All that site files, model files and fitting know of one copula family. Each family declares its descriptor beside
/// its formulas, and <see cref="CopulaFamilies"/> lists them.
/// </summary>
internal sealed class FamilyDescriptor
{
    public required CopulaFamily Family { get; init; }

    /// <summary>The name in site files, output and stored models: the enum member in snake case.</summary>
    public required string Name { get; init; }

    /// <summary>The name in vinecopulib's JSON; null if that library lacks the family.</summary>
    public required string? VinecopulibName { get; init; }

    /// <summary>
    /// The parameters in order, with vinecopulib's ranges if it has the family. Empty for a grid of densities.
    /// </summary>
    public required CopulaParameter[] Parameters { get; init; }

    /// <summary>Makes the unrotated copula, from values in which <see cref="FaultIn"/> finds nothing wrong.</summary>
    public required Func<double[], Copula> Create { get; init; }

    /// <summary>Whether the family is among those that a fit tries by default.</summary>
    public bool IsParametric { get; init; } = true;

    /// <summary>
    /// Whether a fit tries both rotations that have the sign of the data's dependence. A radially symmetric family
    /// needs none: its parameter carries the sign.
    /// </summary>
    public required bool IsFittedRotated { get; init; }

    /// <summary>Where a fit starts, given the data's Kendall's tau; null if the family is fitted another way.</summary>
    public Func<StartingTau, double[]>? StartFromTau { get; init; }

    /// <summary>Where the fit of a product copula starts, given a Tawn fit; null for other families.</summary>
    public Func<StartingTawn, double[]>? StartFromTawn { get; init; }

    /// <summary>Replaces the check against <see cref="Parameters"/>, for values that are no fixed list.</summary>
    public Func<double[], string?>? CustomCheck { get; init; }

    /// <summary>What is wrong with these parameter values; null if nothing is.</summary>
    public string? FaultIn(double[] values)
    {
        if (CustomCheck is not null)
        {
            return CustomCheck(values);
        }

        if (values.Length != Parameters.Length)
        {
            var names = string.Join(", ", Parameters.Select(parameter => parameter.Name));
            return $"{Name} takes {Parameters.Length} parameters ({names}), not {values.Length}";
        }

        for (var i = 0; i < values.Length; i++)
        {
            var parameter = Parameters[i];
            if (!parameter.Allows(values[i]))
            {
                // Rounding shows a bound such as 1 - 1e-12 as 1.
                var least = Math.Round(parameter.Least, 6);
                var most = Math.Round(parameter.Most, 6);
                return $"{parameter.Name} of {Name} is {values[i]}, but must lie between {least} and {most}";
            }
        }

        return null;
    }
}
