using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Models.History;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;

namespace Plimsoll.Models.Storms;

/// <summary>
/// A climate as independent weather episodes: all those of a record with their whole sea states, how often each comes,
/// and the tails of their peaks. It knows nothing of any asset but which variables it reads.
/// </summary>
internal sealed class StormClimate
{
    private const double ShortRecordYears = 3;

    // The standard error of the log of a tail's scale if all its peaks were inferred from another variable.
    private const double FilledScaleDoubt = 0.25;

    private readonly StormRecord record;

    /// <param name="record">A record that is fit for a year.</param>
    /// <param name="designLevels">Levels that anchor the tails of their variables.</param>
    /// <param name="nameOf">The site's name for a variable.</param>
    /// <exception cref="FitException">A variable does not vary.</exception>
    public StormClimate(StormRecord record, DesignLevel[] designLevels, Func<SeaVariable, string> nameOf)
    {
        this.record = record;
        var extremes = record
            .Extrapolated.SelectMany(SignsOf, (variable, sign) => (Variable: variable, Sign: sign))
            .ToArray();
        var signed = Array.ConvertAll(extremes, each => Signed(Steps[each.Variable], each.Sign));
        Severity = signed
            .Zip(extremes, (values, each) => Episode.Severity(values, nameOf(each.Variable)))
            .Aggregate((a, b) => [.. a.Zip(b, Math.Max)]);
        Episodes = Episode.Split(Steps.Times, Severity, record.Coverage);
        Repeats = Array.ConvertAll(record.Coverage.Durations, duration => (double)duration / record.Step);
        Drivers = new StormDriver[extremes.Length];
        foreach (var (index, (variable, sign)) in extremes.Index())
        {
            var tail = FitTail(variable, sign, Array.Find(designLevels, level => level.Variable == variable));
            Drivers[index] = new StormDriver(variable, sign, signed[index], Episodes, tail);
        }

        PeriodPowers = Steps
            .Variables.Except(record.Extrapolated)
            .Where(SeaVariables.IsPeriod)
            .ToDictionary(period => period, period => PeriodGrowth.Powers(Steps[SeaVariable.Hs], Steps[period]));
        var trusted = designLevels.Where(level =>
            Array.Exists(Drivers, driver => driver.Variable == level.Variable && !driver.Tail.DoubtsAnchor)
        );
        KnownYears = trusted.Select(level => level.Years).Append(Years).Max();
        Remarks = [.. FindRemarks(nameOf)];
    }

    /// <summary>The observations that have all the variables.</summary>
    public SeaRecord Steps => record.Complete;

    /// <summary>The whole history that it was taken from.</summary>
    public SeaRecord History => record.History;

    /// <summary>For each row, how many of the site's steps it stands for.</summary>
    public double[] Repeats { get; }

    /// <summary>For each row, how severe its most extreme variable is.</summary>
    public double[] Severity { get; }

    public Episode[] Episodes { get; }

    /// <summary>The extremes that are extrapolated. A variable's minimum comes right after its maximum.</summary>
    public StormDriver[] Drivers { get; }

    /// <summary>For each period that follows the wave height, the power with which it does in each row.</summary>
    public Dictionary<SeaVariable, double[]> PeriodPowers { get; }

    /// <summary>The observed length of the record.</summary>
    public double Years => record.Coverage.Years;

    /// <summary>
    /// The longest return period of which something is known: the record's length, or a design level's.
    /// </summary>
    public double KnownYears { get; }

    /// <summary>What every figure that rests on it must say.</summary>
    public Remark[] Remarks { get; }

    private static int[] SignsOf(SeaVariable variable) => variable.IsLevel() ? [1, -1] : [1];

    private static double[] Signed(double[] values, int sign) =>
        sign > 0 ? values : Array.ConvertAll(values, value => -value);

    // A tail rests on all of its variable's own record, so it is the same whatever else an asset reads.
    private PeakTail FitTail(SeaVariable variable, int sign, DesignLevel? level)
    {
        var own = record[variable];
        int[] rows = [.. Enumerable.Range(0, own.Values.Length).Where(row => !double.IsNaN(own.Values[row]))];
        var times = Array.ConvertAll(rows, row => History.Times[row]);
        var values = Array.ConvertAll(rows, row => sign * own.Values[row]);
        var coverage = new Coverage(times, record.Step);
        var episodes = Episode.Split(times, values, coverage);
        var peakRows = Array.ConvertAll(episodes, episode => episode.PeakRow(values));
        var highest = peakRows.OrderByDescending(row => values[row]).Take(PeakTail.StormsInTail(coverage.Years));
        var filledShare = highest.Average(row => own.IsFilled(rows[row]) ? 1.0 : 0);
        return new PeakTail(
            Array.ConvertAll(peakRows, row => values[row]),
            Array.ConvertAll(episodes, episode => episode.Rate),
            coverage.Years,
            FilledScaleDoubt * Math.Sqrt(filledShare),
            level is null ? null : new TailAnchor(1 / level.Years, level.Level, level.Variation)
        );
    }

    private IEnumerable<Remark> FindRemarks(Func<SeaVariable, string> nameOf)
    {
        if (Years < ShortRecordYears)
        {
            yield return Reason.ShortRecord;
        }

        Dictionary<Reason, IEnumerable<SeaVariable>> subjects = new()
        {
            [Reason.OutagesFilled] = record.Extrapolated.Where(variable => record[variable].HasFills),
            [Reason.LowerBound] = record.Extrapolated.Where(variable => record[variable].LacksStorms),
            [Reason.DesignLevelDoubted] = Drivers
                .Where(driver => driver.Tail.DoubtsAnchor)
                .Select(driver => driver.Variable),
        };
        foreach (var (reason, variables) in subjects.Where(each => each.Value.Any()))
        {
            yield return reason.Naming(variables.Select(nameOf));
        }
    }
}
