using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Studies.Insight;

/// <summary>One limit state, and its own probability of failure in this step.</summary>
internal sealed record WayToFail(string Name, double Pf);

/// <summary>A sea-state variable, and how far it is from mattering.</summary>
/// <param name="Name">The site's name for the variable.</param>
/// <param name="Unit">The unit of both values.</param>
/// <param name="Value">As it was observed.</param>
/// <param name="Critical">
/// The nearest value at which, with the rest as they are, pf_now crosses the level; null if there is none.
/// </param>
internal sealed record SeaDriver(string Name, string Unit, double Value, double? Critical);

/// <summary>One of the asset's own variables, and its share of the variance at the likeliest way to fail.</summary>
internal sealed record ImportanceFactor(string Name, double Share);

/// <summary>Works out what drives an asset's probability of failure in one sea state.</summary>
/// <param name="site">The asset's site.</param>
/// <param name="asset">The asset whose pf_now is explained.</param>
/// <param name="structure">Its structure, with the metamodels and the evidence of that time.</param>
/// <param name="sea">A value for each <see cref="SeaVariable"/>.</param>
/// <param name="seed">The seed of the published figure.</param>
internal sealed class DriverStudy(Site site, Asset asset, Structure structure, double[] sea, ulong seed)
{
    private const int MostFactors = 5;
    private const double LeastShare = 0.01;
    private const int ShareDecimals = 3;

    // A range this wide stands for none. The search then reaches this many times the variable's size to either side.
    private const double WidestRange = 1e6;
    private const double ReachWithoutRange = 10;

    /// <param name="published">The asset's pf_now, which stands for a sole limit state.</param>
    public IEnumerable<WayToFail> WaysToFail(double published)
    {
        var ways = structure
            .LimitStates.Index()
            .GroupBy(
                each => asset.LimitStateNames.ElementAtOrDefault(each.Index) ?? StatusNote.Network,
                each => each.Item
            )
            .ToList();
        return ways.Select(way => new WayToFail(
            way.Key,
            ways.Count == 1 ? published : Solve(structure.WithLimitStates(way), sea)
        ));
    }

    /// <param name="level">The probability that the critical values are for.</param>
    /// <param name="isAbove">Whether the asset is above that level now.</param>
    /// <returns>The nearest to its critical value first.</returns>
    public SeaDriver[] SeaDrivers(double level, bool isAbove)
    {
        var drivers = new List<SeaDriver>();
        foreach (var variable in asset.Variables.Where(variable => !variable.IsDirection()))
        {
            var value = sea[(int)variable];
            var (least, most) = RangeToSearch(variable);
            var critical = CriticalValue.Nearest(value, least, most, tried =>
                IsAboveLevel(variable, tried, level) != isAbove
            );
            drivers.Add(new SeaDriver(site.NameOf(variable), variable.Unit(), value, critical));
        }

        return [.. drivers.OrderBy(RelativeMargin)];
    }

    /// <returns>The largest first.</returns>
    public ImportanceFactor[] ImportanceFactors()
    {
        var problem = ProblemOf(structure, sea);
        if (problem.Dimension == 0 || DesignPointSearch.Find(problem, new RandomStream(seed)) is not [var nearest, ..])
        {
            return [];
        }

        var slots = structure.Lasting.Concat(structure.PerStep).SelectMany(input => input.Slots);
        var factors = slots
            .Zip(nearest.Direction, (slot, cosine) => (Name: NameOf(slot), Share: cosine * cosine))
            .GroupBy(part => part.Name, part => part.Share)
            .Select(shares => new ImportanceFactor(shares.Key, Math.Round(shares.Sum(), ShareDecimals)));
        return
        [
            .. factors
                .Where(factor => factor.Share >= LeastShare)
                .OrderByDescending(factor => factor.Share)
                .Take(MostFactors),
        ];
    }

    private static double RelativeMargin(SeaDriver driver)
    {
        if (driver.Critical is not { } critical)
        {
            return double.MaxValue;
        }

        return Math.Abs(critical - driver.Value) / Math.Max(Math.Abs(critical), Math.Abs(driver.Value));
    }

    private static ReliabilityProblem ProblemOf(Structure variant, double[] values) =>
        variant.InOneStep(variant.SetEnvironment(variant.NewBatch(), values));

    private double Solve(Structure variant, double[] values) =>
        FastSolver.Solve(ProblemOf(variant, values), new RandomStream(seed), Effort.Fair).Estimate.Value;

    private bool IsAboveLevel(SeaVariable variable, double value, double level)
    {
        double[] changed = [.. sea];
        changed[(int)variable] = value;
        return Solve(structure, changed) > level;
    }

    // What quality control lets pass. A variable of the user's own has no such range unless it was given one.
    private (double Least, double Most) RangeToSearch(SeaVariable variable)
    {
        var (least, most) = site.Quality.Limits[(int)variable].Range;
        if (most - least < WidestRange)
        {
            return (least, most);
        }

        var value = sea[(int)variable];
        var reach = ReachWithoutRange * Math.Max(1, Math.Abs(value));
        return (Math.Max(least, value - reach), Math.Min(most, value + reach));
    }

    private string NameOf(int slot)
    {
        if (asset.Names.ElementAtOrDefault(slot) is { Length: > 0 } name)
        {
            return name;
        }

        var scattered = Array.FindIndex(structure.Responses, response => response.ScatterSlot == slot);
        if (scattered >= 0)
        {
            return $"the scatter of {asset.Responses[scattered].Name}";
        }

        var isCapacity =
            asset.Network is { } network && slot >= network.CapacitySlot && !asset.DrawSlots.Contains(slot);
        return isCapacity ? "the components' capacities" : "the step's largest wave";
    }
}
