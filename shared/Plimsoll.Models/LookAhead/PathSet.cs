using System.Runtime.Intrinsics;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Forecasts;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Models.LookAhead;

/// <summary>Weighted paths of the weather, laid out by stop and then by path.</summary>
/// <param name="Weights">The weight of each path. They sum to 1.</param>
/// <param name="Seas">The sea of each path at each stop.</param>
internal sealed record PathSet(double[] Weights, SeaPoints Seas)
{
    public int Stops => Seas.Count / Weights.Length;

    /// <summary>A copy of some variables of a bundle.</summary>
    public static PathSet From(PathBundle bundle, IEnumerable<SeaVariable> variables)
    {
        double[] weights = [.. Lane.Flat(bundle.Weights)];
        var columns = new double[]?[SeaVariables.All.Length];
        foreach (var slot in variables.Select(variable => (int)variable).Where(slot => bundle.Values[slot] is not null))
        {
            var column = GC.AllocateUninitializedArray<double>(weights.Length * bundle.Stops);
            for (var group = 0; group < bundle.Groups; group++)
            {
                var course = bundle.Course(slot, group);
                for (var stop = 0; stop < course.Length; stop++)
                {
                    course[stop].CopyTo(column, (stop * weights.Length) + (group * Lane.Count));
                }
            }

            columns[slot] = column;
        }

        return new PathSet(weights, new SeaPoints(columns, weights.Length * bundle.Stops));
    }

    /// <summary>One variable of every path at one stop.</summary>
    public Span<double> At(SeaVariable variable, int stop) =>
        Seas[variable].AsSpan(stop * Weights.Length, Weights.Length);

    /// <summary>The values that some rising shares of the paths' weight lie at or below.</summary>
    public double[] Quantiles(SeaVariable variable, int stop, double[] shares)
    {
        double[] values = [.. At(variable, stop)];
        double[] middles = [.. Weights];
        Array.Sort(values, middles);
        var below = 0.0;
        for (var path = 0; path < middles.Length; path++)
        {
            var weight = middles[path];
            middles[path] = below + (weight / 2);
            below += weight;
        }

        return Array.ConvertAll(shares, share => Piecewise.Linear(middles, values, share));
    }
}
