using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Margins;

namespace Plimsoll.Statistics.Contours;

/// <summary>
/// The joint distribution of two variables, from which environmental contours are drawn. The first has its own
/// distribution with a fitted tail, and the centre, spread and shape of the second change with the first. Threads may
/// share an instance.
/// </summary>
public sealed class ContourModel
{
    private const int FewestRows = 500;
    private const double MostGrowthPower = 4;
    private const long SecondsPerDay = 86_400;

    private readonly ClimateRecord record;
    private readonly ContourOptions options;
    private readonly ConditionalModel model;
    private readonly string[] warningsOfGaps;

    private ContourModel(ClimateRecord record, double[] first, double[] second, ContourOptions options)
    {
        this.record = record;
        this.options = options;
        model = new ConditionalModel(
            new ContourVariable(first, MarginFit.SupportOf(first)),
            new ContourVariable(second, MarginFit.SupportOf(second)),
            clusterGap: (int)(SecondsPerDay / record.Step),
            options.GrowthPower
        );
        warningsOfGaps = [.. record.WarningsOfGaps(first)];
    }

    /// <summary>
    /// Fits a record. It does no quality control, so leave out missing values, fill values and spikes.
    /// </summary>
    /// <param name="times">
    /// Rising by a second or more, and usually no more than 6 hours apart. There may be gaps.
    /// </param>
    /// <param name="first">
    /// The variable that drives the load, such as the wave height: a finite value for each time.
    /// </param>
    /// <param name="second">The other variable, likewise. Neither may be a direction.</param>
    /// <param name="options">What is known of the second variable; null for nothing.</param>
    /// <exception cref="ArgumentException">The arguments are not as described.</exception>
    /// <exception cref="FitException">
    /// The record lacks 300 observed days, with 20 in each sixth of the year; or a variable hardly varies.
    /// </exception>
    public static ContourModel Fit(
        IReadOnlyList<DateTimeOffset> times,
        IReadOnlyList<double> first,
        IReadOnlyList<double> second,
        ContourOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(times);
        var x = Ensure.Series(first, FewestRows);
        var y = Ensure.Series(second, FewestRows);
        Ensure.Count(x.Length, times.Count, "time", nameof(first));
        Ensure.Count(y.Length, times.Count, "time", nameof(second));
        options ??= new ContourOptions();
        Ensure.That(
            options.GrowthPower is >= 0 and <= MostGrowthPower,
            options.GrowthPower,
            $"from 0 to {MostGrowthPower}"
        );
        if (options.GrowthPower > 0 && (y.Min() <= 0 || x.Min() < 0))
        {
            throw new ArgumentException(
                "With a growth power, the first variable must be 0 or more, and the second above 0.",
                nameof(options)
            );
        }

        return new ContourModel(new ClimateRecord(times), x, y, options);
    }

    /// <summary>The contour of a return period. Sea states count as independent, which errs high.</summary>
    /// <param name="years">The return period: from over five sea states to 1e10 of them.</param>
    /// <param name="seaState">The length of one sea state, which is usually the record's interval.</param>
    /// <param name="method">Which region holds the probability.</param>
    public EnvironmentalContour Draw(double years, TimeSpan seaState, ContourMethod method)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(seaState, TimeSpan.Zero);
        var probability = seaState.TotalSeconds / (years * Coverage.SecondsPerYear);
        var isInRange = probability is >= Contour.LeastProbability and < Contour.HighestProbability;
        Ensure.That(isInRange, years, "from over five sea states to 1e10 of them");

        var points = Contour.Draw(model, Ensure.Defined(method), probability).Points;
        return new EnvironmentalContour(
            new Contour(Array.ConvertAll(points, point => (point.X, RaiseToLeast(point.X, point.Y)))),
            [.. warningsOfGaps, .. record.WarningsOfExtrapolation(years)]
        );
    }

    // Where the limit is undefined, as a root is below 0, it limits nothing.
    private double RaiseToLeast(double first, double second) =>
        options.LeastSecond is null ? second : double.MaxNumber(second, options.LeastSecond(first));
}
