using System.Runtime.CompilerServices;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Feeds.Quality;

/// <summary>
/// QARTOD's tests of gross range, spike, rate of change and flat line. A value that has no next one yet is not held
/// back for it.
/// </summary>
internal static class QualityControl
{
    // The names of the tests, as a row's status and 'inspect' show them.
    public const string ProviderTest = "provider";
    private const string RangeTest = "range";
    private const string SpikeTest = "spike";
    private const string RateTest = "rate";
    private const string FlatLineTest = "flat";

    // The stronger the wind beside a value, the further that value must stand apart to fail, as for waves.
    private const double WindSpikeShare = 0.6;

    // Beaufort 10, in m/s. In such a wind the pressure may dip into a cyclone's eye between two reports.
    private const double StormForce = 24.5;

    // Gusts at sea are 1.2 to 1.7 times the mean wind.
    private const double LargestGustFactor = 2;

    /// <summary>What can be said of a value alone: its provider's flag, and the gross range test.</summary>
    public static Judgement JudgeAlone(this QualitySettings settings, Observation observation, SeaVariable variable)
    {
        var value = observation.Values[(int)variable];
        if (double.IsNaN(value))
        {
            return new Judgement(QualityFlag.Missing);
        }

        var isRejectedByProvider = (observation.FlaggedByProvider & (1 << (int)variable)) != 0;
        if (isRejectedByProvider)
        {
            return new Judgement(QualityFlag.Fail, ProviderTest);
        }

        var isFromDeadSensor = variable == SeaVariable.Hs && HasDeadWaveSensor(observation.Values);
        if (isFromDeadSensor || !settings.IsInRange(variable, value))
        {
            return new Judgement(QualityFlag.Fail, RangeTest);
        }

        if (value <= observation.CollapsedBelow?[(int)variable])
        {
            return new Judgement(QualityFlag.Suspect, CollapseTest.Name);
        }

        var usual = settings.Limits[(int)variable].Usual;
        var isUnusual = value < usual.Least || value > usual.Most;
        return isUnusual ? new Judgement(QualityFlag.Suspect, RangeTest) : new Judgement(QualityFlag.Pass);
    }

    /// <summary>A value if it is usable when judged alone; NaN if not.</summary>
    public static double UsableValue(this QualitySettings settings, Observation observation, SeaVariable variable) =>
        settings.JudgeAlone(observation, variable).IsUsable ? observation.Values[(int)variable] : double.NaN;

    /// <summary>Runs every test on a value, including those that compare it with its neighbours in time.</summary>
    /// <param name="settings">The thresholds of the tests.</param>
    /// <param name="observations">One station's observations in time order, each time once.</param>
    /// <param name="index">The observation to judge.</param>
    /// <param name="variable">The variable to judge.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Judgement JudgeInSeries(
        this QualitySettings settings,
        List<Observation> observations,
        int index,
        SeaVariable variable
    )
    {
        var judgement = settings.JudgeAlone(observations[index], variable);
        var limits = settings.Limits[(int)variable];
        if (!judgement.IsUsable || limits is { Spike: null, Rate: null, Flat: null })
        {
            return judgement;
        }

        var series = new VariableSeries(settings, observations, variable);
        if (series.Previous(index) is not { } previous)
        {
            return judgement;
        }

        return judgement
            .With(TestSpike(limits, series, index, previous), SpikeTest)
            .With(TestRate(limits, series[index], series.Beside(index, previous)), RateTest)
            .With(TestFlatLine(limits, series, index, previous), FlatLineTest);
    }

    // A wave sensor that fails writes zeros for the height and the periods alike. That is no calm.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasDeadWaveSensor(double[] values) =>
        values[(int)SeaVariable.Hs] == 0 && (values[(int)SeaVariable.Tp] == 0 || values[(int)SeaVariable.Tz] == 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static QualityFlag TestSpike(QualityLimits limits, in VariableSeries series, int index, int previous)
    {
        if (limits.Spike is not var (suspect, fail) || series.Next(index) is not { } next)
        {
            return QualityFlag.Pass;
        }

        // A spike must stand apart from both its neighbours, or each good neighbour of a large one would be flagged.
        var value = series[index];
        var before = series.Beside(index, previous);
        var after = series.Beside(index, next);
        var mean = (before + after) / 2;
        var fromNearerNeighbour = Math.Min(Math.Abs(value - before), Math.Abs(value - after));
        var size = Math.Min(Math.Abs(value - mean), 2 * fromNearerNeighbour);
        if (fail.IsPassedBy(size, mean))
        {
            var canBeWeather = CanBeWeather(fail, series, index, previous, next);
            return canBeWeather ? QualityFlag.Suspect : QualityFlag.Fail;
        }

        return suspect.IsPassedBy(size, mean) ? QualityFlag.Suspect : QualityFlag.Pass;
    }

    // An eyewall stands far above the eye on its one side, but not far above the gale on its other. A squall does stand
    // above both its neighbours, but its gust bears it out.
    private static bool CanBeWeather(Threshold fail, in VariableSeries series, int index, int previous, int next)
    {
        var value = series[index];
        var lower = Math.Min(series.Beside(index, previous), series.Beside(index, next));
        var higher = Math.Max(series.Beside(index, previous), series.Beside(index, next));
        var beyondBoth = Math.Max(value - higher, lower - value);
        if (!fail.IsPassedBy(beyondBoth, higher))
        {
            return true;
        }

        if (series.Variable == SeaVariable.WindSpeed)
        {
            var gust = series.Usable(index, SeaVariable.WindGust);
            var isBorneOut = value > higher && gust >= value && gust <= LargestGustFactor * value;
            return isBorneOut || !(fail with { Share = WindSpikeShare }).IsPassedBy(beyondBoth, higher);
        }

        var isPressureDip = series.Variable == SeaVariable.Pressure && value < lower;
        var isInStorm =
            series.Usable(previous, SeaVariable.WindSpeed) >= StormForce
            || series.Usable(index, SeaVariable.WindSpeed) >= StormForce
            || series.Usable(next, SeaVariable.WindSpeed) >= StormForce;
        return isPressureDip && isInStorm;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static QualityFlag TestRate(QualityLimits limits, double value, double previous)
    {
        var isTooFast = limits.Rate is { } rate && rate.IsPassedBy(Math.Abs(value - previous), previous);
        return isTooFast ? QualityFlag.Suspect : QualityFlag.Pass;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static QualityFlag TestFlatLine(QualityLimits limits, in VariableSeries series, int index, int previous)
    {
        var value = series[index];
        if (limits.Flat is not var (suspectAfter, failAfter, calmBelow) || Math.Abs(value) < calmBelow)
        {
            return QualityFlag.Pass;
        }

        var unchangedFor = 0L;
        int? earlier = previous;
        while (earlier is { } row && series[row] == value && unchangedFor < failAfter)
        {
            unchangedFor = series.SecondsBetween(row, index);
            earlier = series.Previous(row);
        }

        if (unchangedFor >= failAfter)
        {
            return QualityFlag.Fail;
        }

        return unchangedFor >= suspectAfter ? QualityFlag.Suspect : QualityFlag.Pass;
    }

    /// <summary>One variable of one station's observations.</summary>
    private readonly struct VariableSeries(
        QualitySettings settings,
        List<Observation> observations,
        SeaVariable variable
    )
    {
        public double this[int index] => observations[index].Values[(int)variable];

        public SeaVariable Variable => variable;

        /// <summary>A neighbour's value. A direction is unwrapped to within half a turn of the one judged.</summary>
        public double Beside(int index, int neighbour) =>
            variable.IsDirection()
                ? this[index] + Math.IEEERemainder(this[neighbour] - this[index], 360)
                : this[neighbour];

        /// <summary>Another variable of the same observation; NaN if it is missing or out of range.</summary>
        public double Usable(int index, SeaVariable other) => settings.UsableValue(observations[index], other);

        public long SecondsBetween(int earlier, int later) => observations[later].Time - observations[earlier].Time;

        public int? Previous(int index) => Neighbour(index, -1);

        public int? Next(int index) => Neighbour(index, 1);

        // Rows that lack the variable, or whose value is out of range, are passed over.
        private int? Neighbour(int index, int direction)
        {
            var time = observations[index].Time;
            for (var row = index + direction; row >= 0 && row < observations.Count; row += direction)
            {
                var observation = observations[row];
                if (Math.Abs(observation.Time - time) > QualitySettings.Neighbourhood)
                {
                    break;
                }

                if (settings.JudgeAlone(observation, variable).IsUsable)
                {
                    return row;
                }
            }

            return null;
        }
    }
}
