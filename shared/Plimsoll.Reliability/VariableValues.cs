using Plimsoll.Statistics.Distributions;

namespace Plimsoll.Reliability;

/// <summary>
/// The values of a problem's variables at one point. It is valid only during the call that it is given to.
/// </summary>
public readonly ref struct VariableValues
{
    private readonly JointDistribution variables;

    internal VariableValues(JointDistribution variables, ReadOnlySpan<double> values)
    {
        this.variables = variables;
        Values = values;
    }

    /// <summary>All the values, in the order of <see cref="JointDistribution.Names"/>.</summary>
    public ReadOnlySpan<double> Values { get; }

    /// <summary>The value of one variable.</summary>
    /// <exception cref="KeyNotFoundException">There is no variable of this name.</exception>
    public double this[string name]
    {
        get
        {
            var place = variables.PlaceOf(name);
            if (place < 0)
            {
                throw new KeyNotFoundException($"'{name}' is none of {string.Join(", ", variables.Names)}.");
            }

            return Values[place];
        }
    }
}
