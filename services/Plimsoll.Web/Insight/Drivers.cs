using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Results;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Web.Insight;

/// <summary>One limit state, and its own probability of failure in this step.</summary>
internal sealed record WayToFail(string Name, double Pf);

/// <summary>A sea-state variable, and the nearest value at which, with the rest as they are, pf_now crosses the level; null if it does at none.</summary>
internal sealed record SeaDriver(string Name, string Unit, double Value, double? Critical);

/// <summary>One of the asset's own variables, and its share of the variance at the likeliest way to fail.</summary>
internal sealed record Doubt(string Name, double Share);

/// <summary>What drives an asset's pf_now in one row. It is worked out when asked for, and explains the published figure without replacing it.</summary>
/// <param name="Time">The row's time.</param>
/// <param name="Lack">Why nothing can be said, in the words of a status; or null.</param>
/// <param name="Level">The probability that the critical values are for: that of the asset's lowest alert on pf_now, or 1 in 100.</param>
/// <param name="Above">Whether pf_now is above that level.</param>
/// <param name="Ways">The likeliest first.</param>
/// <param name="Sea">The nearest to its critical value first.</param>
/// <param name="Doubts">The largest first.</param>
internal sealed record Drivers(
    string? Time,
    Remark? Lack,
    double Level,
    bool Above,
    WayToFail[] Ways,
    SeaDriver[] Sea,
    Doubt[] Doubts
)
{
    private const double UsualLevel = 0.01;
    private const int Strides = 12,
        Halvings = 9,
        MostDoubts = 5;

    public static Drivers Of(SiteResults results, Asset asset, ResultRow? shown)
    {
        var site = results.Site;
        var rules = site.Alerts.Where(rule =>
            rule is { Rising: true, FireLevel: > FailureProbability.Floor }
            && rule.Figure == Catalogue.PfNow.Column
            && rule.Assets.Contains(asset.Name)
        );
        var level = rules.Min(rule => (double?)rule.FireLevel) ?? UsualLevel;
        Drivers Lacking(Remark reason) =>
            new(shown is { } known ? IsoTime.Format(known.Time) : null, reason, level, false, [], [], []);
        if (shown is not { } row || asset.Structure.LimitStates.Count == 0)
        {
            return Lacking(shown is null ? Reason.TooLittleData : Reason.NoLimitStates);
        }

        var sea = Array.ConvertAll(site.Names, name => name.Length > 0 ? row[name] : double.NaN);
        var lineage = results.LineageOf(row);
        var missing = Array.FindAll(asset.Variables, variable => double.IsNaN(sea[(int)variable]));
        var fits = Array.ConvertAll(asset.Responses, source => lineage.Response(asset.Name, source.Name));
        var lack =
            lineage.DefinitionOf(asset.Name)?.Text != asset.Text ? Reason.Redefined
            : missing.Length > 0 ? Reason.Missing.Naming(missing).WithSiteNames(site.Names)
            : Array.Exists(fits, fit => fit?.Model is null)
                ? Reason.NoModel.Naming(
                    asset.Responses.Where((_, i) => fits[i]?.Model is null).Select(source => source.Name)
                )
            : null;
        if (lack is not null)
        {
            return Lacking(lack);
        }

        var evidence = lineage
            .RecordsOf(asset.Name)
            .OfType<Evidence>()
            .GroupBy(each => each.Component, (_, said) => said.Last())
            .Where(each =>
                each.Failed is not null
                && asset.Network?.Graph.Components.Any(component => component.Name == each.Component) == true
            );
        var structure = asset.Bind(
            fits.Select(fit => fit!.Model!),
            evidence.ToDictionary(each => each.Component, each => each.Failed!.Value)
        )!;
        var seed = site.SeedOf(asset, SeedSource.Now, row.Start);
        static ReliabilityProblem Problem(Structure variant, double[] values) =>
            variant.InOneStep(variant.Expose(variant.NewBatch(), values));
        double Solve(Structure variant, double[] values) =>
            FailureProbability.Of(Problem(variant, values), new RandomStream(seed), Effort.Fair).Estimate.Value;

        var above = row[Catalogue.PfNow.Column] > level;
        var ways = structure
            .LimitStates.Index()
            .GroupBy(each => asset.LimitStateNames.ElementAtOrDefault(each.Index) ?? "network", each => each.Item)
            .ToList();
        var drivers = asset
            .Variables.Where(variable => !variable.IsDirection())
            .Select(variable => new SeaDriver(
                site.Names[(int)variable],
                variable.Unit(),
                sea[(int)variable],
                Critical(sea[(int)variable], RangeOf(site, variable, sea[(int)variable]), value =>
                    Solve(structure, [.. sea.Select((own, slot) => slot == (int)variable ? value : own)]) > level
                    != above
                )
            ));
        return Lacking(Reason.TooLittleData) with
        {
            Lack = null,
            Above = above,
            Ways =
            [
                .. ways.Select(way => new WayToFail(
                        way.Key,
                        Published.Rounded(
                            ways.Count == 1 ? row[Catalogue.PfNow.Column] : Solve(structure.Only(way), sea),
                            6
                        )
                    ))
                    .OrderByDescending(way => way.Pf),
            ],
            Sea =
            [
                .. drivers.OrderBy(driver =>
                    driver.Critical is { } critical
                        ? Math.Abs(critical - driver.Value) / Math.Max(Math.Abs(critical), Math.Abs(driver.Value))
                        : double.MaxValue
                ),
            ],
            Doubts = DoubtsOf(asset, structure, Problem(structure, sea), seed),
        };
    }

    // What quality control lets pass. A variable of the user's own has no such range unless it was given one.
    private static (double Least, double Most) RangeOf(Site site, SeaVariable variable, double value)
    {
        var (least, most) = site.Quality.Limits[(int)variable].Range;
        var reach = 10 * Math.Max(1, Math.Abs(value));
        return most - least < 1e6 ? (least, most) : (Math.Max(least, value - reach), Math.Min(most, value + reach));
    }

    private static double? Critical(double value, (double Least, double Most) range, Func<double, bool> crossed)
    {
        double? Towards(double end)
        {
            // The strides grow, so that a crossing nearby is not stepped over.
            double Stride(int i) => double.Lerp(value, end, Math.Pow((double)i / Strides, 2));
            var first = Enumerable.Range(1, Strides).FirstOrDefault(i => crossed(Stride(i)));
            var near = Stride(first - 1);
            var far = Stride(first);
            for (var i = 0; first > 0 && i < Halvings; i++)
            {
                (near, far) = (near + far) / 2 is var middle && crossed(middle) ? (near, middle) : (middle, far);
            }

            return first > 0 ? Published.Rounded((near + far) / 2, 4) : null;
        }

        return ((double?[])[Towards(range.Most), Towards(range.Least)]).MinBy(critical =>
            critical is null ? double.MaxValue : Math.Abs(critical.Value - value)
        );
    }

    private static Doubt[] DoubtsOf(Asset asset, Structure structure, ReliabilityProblem problem, ulong seed)
    {
        string NameOf(int slot) =>
            asset.Names.ElementAtOrDefault(slot) is { Length: > 0 } name ? name
            : Array.FindIndex(structure.Responses, response => response.ScatterSlot == slot) is >= 0 and var response
                ? $"the scatter of {asset.Responses[response].Name}"
            : slot >= asset.Network?.CapacitySlot ? "the components' capacities"
            : "the step's largest wave";
        return problem.Dimension == 0 || DesignPointSearch.Find(problem, new RandomStream(seed)) is not [var point, ..]
            ? []
            :
            [
                .. structure
                    .Lasting.Concat(structure.PerStep)
                    .SelectMany(input => input.Slots)
                    .Zip(point.Direction)
                    .GroupBy(
                        each => NameOf(each.First),
                        (name, scores) =>
                            new Doubt(name, Math.Round(scores.Sum(score => score.Second * score.Second), 3))
                    )
                    .Where(doubt => doubt.Share >= 0.01)
                    .OrderByDescending(doubt => doubt.Share)
                    .Take(MostDoubts),
            ];
    }
}
