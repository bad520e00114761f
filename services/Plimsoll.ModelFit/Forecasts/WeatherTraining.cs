using MathNet.Numerics.Statistics;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.Forecasts;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Kernels;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.ModelFit.Forecasts;

/// <summary>Learns a site's <see cref="WeatherModel"/> from its past.</summary>
internal static class WeatherTraining
{
    // Sizes are judged from a sample of this many seas.
    private const int SampledSeas = 2000;

    // The calmest share of the steps would be outliers that say nothing of storms.
    private const double CalmestShare = 0.01;

    private const double SteepestShare = 1e-4;
    private const double ShortestAllowance = 0.98;

    // Whether a variable harms by being low is tried with these factors, in this many seas.
    private const double Lowered = 0.3;
    private const double Raised = 1.5;
    private const int TriedSeas = 200;

    /// <param name="site">The site.</param>
    /// <param name="variables">
    /// The variables that its paths are to have. They were observed together long enough.
    /// </param>
    /// <param name="past">Its past.</param>
    public static WeatherModel Fit(Site site, SeaVariable[] variables, PastWeather past)
    {
        var periods = site.ForecastPeriods;
        var complete = past.Observations.Complete(variables);
        var (spacing, stops) = WeatherModel.LayOut(periods, complete.UsualInterval());
        if (variables.Length == 0)
        {
            return new WeatherModel(spacing, stops, [], Library: null, [], [], ShortRecord: false);
        }

        var scales = Array.ConvertAll(variables, variable => ScaleOf(variable, complete));
        var drivers = WeatherModel
            .ExtremesOf(variables, HarmfulWhenLow(site, complete))
            .Select(extreme => DriverOf(extreme.Variable, extreme.Sign, complete));
        return new WeatherModel(
            spacing,
            stops,
            scales,
            LibraryBuilder.Build(past.Observations, scales, spacing, stops),
            [.. drivers.Select(driver => new DriverTraining(site, driver, past).Fit())],
            [.. scales.Select(scale => GuidanceTraining.Fit(site, scale, past)).OfType<GuidanceErrors>()],
            ShortRecord: !past.HasEverySeason
        )
        {
            ShortestPeriods = variables
                .Where(variable => variable.IsPeriod() && variables.Contains(SeaVariable.Hs))
                .ToDictionary(period => period, period => ShortestPeriod(complete, period)),
        };
    }

    // The steepest seas of a record may be faults, and the next ones may yet be passed by a little.
    private static double ShortestPeriod(SeaRecord record, SeaVariable period)
    {
        var ratios = record[period].Zip(record[SeaVariable.Hs], (seconds, hs) => seconds / Math.Sqrt(hs)).ToArray();
        return ShortestAllowance
            * ArrayStatistics.OrderStatisticInplace(ratios, 1 + (int)(SteepestShare * ratios.Length));
    }

    public static MovingScale ScaleOf(SeaVariable variable, SeaRecord record) =>
        MovingScale.For(variable, Sample(variable, record).Select(Math.Abs).DefaultIfEmpty(1).Average());

    private static double[] Sample(SeaVariable variable, SeaRecord record) =>
        Rows.Thinned(Array.FindAll(record[variable], double.IsFinite), SampledSeas);

    private static Driver DriverOf(SeaVariable variable, int sign, SeaRecord record)
    {
        double[] sorted = [.. Sample(variable, record).Order()];
        var spread = Math.Max(1e-9, sorted.PopulationStandardDeviation());
        var median = sorted[sorted.Length / 2];
        var usual = variable.IsLevel() ? median : Math.Max(median, spread);
        var floor = sign > 0 ? Math.Min(sorted[(int)(CalmestShare * sorted.Length)], usual / 2) : 0;
        return new Driver(variable, sign, usual, spread, floor);
    }

    // A limit such as `wind_speed - 5` needs the lowest value of a period forecast as well as the highest.
    private static HashSet<SeaVariable> HarmfulWhenLow(Site site, SeaRecord complete)
    {
        var harmful = new HashSet<SeaVariable>();
        int[] rows = Rows.Thinned([.. Enumerable.Range(0, complete.Times.Length)], TriedSeas);
        var seas = Rows.Transposed(Array.ConvertAll(rows, complete.Sea));
        foreach (var asset in site.Assets.Where(asset => asset.Variables.All(complete.Variables.Contains)))
        {
            var structure = WithoutResponses(asset);
            if (structure is not null)
            {
                harmful.UnionWith(HarmfulWhenLow(structure, seas, rows.Length));
            }
        }

        return harmful;
    }

    // A response has no model yet. It is taken to grow with the heights and speeds that it reads.
    private static Structure? WithoutResponses(Asset asset)
    {
        if (asset.Responses.Length == 0)
        {
            return asset.Bind([], new Dictionary<string, bool>());
        }

        var structure = asset.Structure;
        var computed = structure.Responses.Select(response => response.Slot).ToHashSet();
        return structure.WithLimitStates(structure.LimitStates.Where(formula => !computed.Overlaps(formula.Slots)));
    }

    private static IEnumerable<SeaVariable> HarmfulWhenLow(Structure structure, double[][] seas, int count)
    {
        var judge = new SeaJudge(structure);

        // The margin that a tenth of the seas fall below. The very lowest may be a calm, which no factor changes.
        double[] LowestMargins(int slot, double factor)
        {
            double[]?[] scaled = [.. seas];
            scaled[slot] = Array.ConvertAll(seas[slot], value => factor * value);
            return Array.ConvertAll(judge.MedianMargins(scaled, count), margins =>
                ArrayStatistics.OrderStatisticInplace(margins, 1 + (count / 10))
            );
        }

        foreach (var slot in structure.Environment)
        {
            var asObserved = LowestMargins(slot, 1);
            var lowered = LowestMargins(slot, Lowered);
            var raised = LowestMargins(slot, Raised);
            if (lowered.Where((margin, mode) => margin < asObserved[mode] && asObserved[mode] < raised[mode]).Any())
            {
                yield return (SeaVariable)slot;
            }
        }
    }
}
