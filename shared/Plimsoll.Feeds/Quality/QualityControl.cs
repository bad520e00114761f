namespace Plimsoll.Feeds.Quality;

/// <summary>The quality flags of IOOS QARTOD, with their numbers.</summary>
internal enum QualityFlag
{
    Pass = 1,
    Suspect = 3,
    Fail = 4,
    Missing = 9,
}

/// <summary>A value's worst flag, and the test that raised it; none for a value that passes or is missing.</summary>
internal readonly record struct Judgement(QualityFlag Flag, string? Test = null)
{
    /// <summary>Whether the value may be used: suspect ones are.</summary>
    public bool IsUsable => Flag <= QualityFlag.Suspect;
}

/// <summary>A threshold that grows with the level of the variable: floor + share × level.</summary>
internal readonly record struct Threshold(double Floor, double Share = 0)
{
    public bool IsPassedBy(double size, double level) => size > Floor + (Share * Math.Abs(level));
}

/// <summary>The thresholds of one variable's tests. A test with none is not run.</summary>
/// <param name="Range">A value outside fails.</param>
/// <param name="Usual">One outside is suspect.</param>
internal sealed record QualityLimits((double Least, double Most) Range, (double Least, double Most) Usual)
{
    /// <summary>For the distance from the mean of the two neighbours.</summary>
    public (Threshold Suspect, Threshold Fail)? Spike { get; init; }

    /// <summary>For the change from the value before, which is never more than suspect.</summary>
    public Threshold? Rate { get; init; }

    /// <summary>The seconds unchanged from which a value is suspect and from which it fails, and the level below which it may rest.</summary>
    public (long Suspect, long Fail, double From)? Flat { get; init; }
}

/// <summary>
/// QARTOD's tests of gross range, spike, rate of change and flat line. The thresholds for waves grow with the sea and all are wide:
/// a real storm must never be rejected. A value that has no next one yet is not held back for it.
/// </summary>
/// <param name="Limits">Those of each variable.</param>
internal sealed record QualityControl(QualityLimits[] Limits)
{
    /// <summary>Values further apart than this many seconds are no neighbours.</summary>
    public const long Neighbourhood = 90 * 60;

    private const long Hour = 3600;

    public static QualityControl Default { get; } = new(Array.ConvertAll(SeaVariables.All, variable => variable switch
    {
        SeaVariable.Hs => new QualityLimits((0, 25), (0.01, 20)) { Spike = (new(1, 0.3), new(3, 0.6)), Rate = new(1.5, 0.4), Flat = (12 * Hour, 24 * Hour, 1) },
        SeaVariable.WindSpeed => new((0, 75), (0, 50)) { Spike = (new(12), new(25)), Rate = new(20), Flat = (8 * Hour, 16 * Hour, 1) },
        SeaVariable.Pressure => new((850, 1090), (920, 1065)) { Spike = (new(8), new(20)), Rate = new(12), Flat = (12 * Hour, 24 * Hour, 0) },
        SeaVariable.Hmax => Within(0, 45),
        SeaVariable.Tp or SeaVariable.Tz => Within(1, 30),
        SeaVariable.WindGust => Within(0, 100),
        SeaVariable.CurrentSpeed => Within(0, 5),
        SeaVariable.AirTemp => Within(-50, 50),
        SeaVariable.SeaTemp => Within(-3, 40),
        _ => variable.IsDirection() ? Within(0, 360) : Within(-1e30, 1e30),
    }));

    /// <summary>How far back, in seconds, other values can bear on a flag.</summary>
    public long Memory => Limits.Max(limits => limits.Flat?.Fail ?? 0) + (2 * Neighbourhood);

    public bool IsInRange(SeaVariable variable, double value) => value >= Limits[(int)variable].Range.Least && value <= Limits[(int)variable].Range.Most;

    /// <summary>What can be said of a value alone: its provider's flag, and the gross range test.</summary>
    public Judgement Alone(Observation observation, SeaVariable variable)
    {
        var (value, usual) = (observation.Values[(int)variable], Limits[(int)variable].Usual);

        // A wave sensor that fails writes zeros for the height and the periods alike. That is no calm.
        var deadSensor = variable == SeaVariable.Hs && value == 0 && (observation.Values[(int)SeaVariable.Tp] == 0 || observation.Values[(int)SeaVariable.Tz] == 0);
        return double.IsNaN(value) ? new(QualityFlag.Missing)
            : (observation.Condemned >> (int)variable & 1) == 1 ? new(QualityFlag.Fail, "provider")
            : deadSensor || !IsInRange(variable, value) ? new(QualityFlag.Fail, "range")
            : value < usual.Least || value > usual.Most ? new(QualityFlag.Suspect, "range")
            : new(QualityFlag.Pass);
    }

    /// <param name="series">One station's observations in time order, each time once.</param>
    /// <param name="at">The one to judge.</param>
    /// <param name="variable">Its variable.</param>
    public Judgement Among(IReadOnlyList<Observation> series, int at, SeaVariable variable)
    {
        var (worst, limits) = (Alone(series[at], variable), Limits[(int)variable]);
        if (!worst.IsUsable || limits is { Spike: null, Rate: null, Flat: null } || Neighbour(series, at, variable, -1) is not { } before)
        {
            return worst;
        }

        double Value(int row) => series[row].Values[(int)variable];
        void Raise(QualityFlag flag, string test) => worst = flag > worst.Flag ? new(flag, test) : worst;

        var (value, previous) = (Value(at), Value(before));
        if (limits.Spike is var (suspect, fail) && Neighbour(series, at, variable, 1) is { } after)
        {
            // A spike stands apart from both its neighbours. Without that, each good neighbour of a large one would be flagged too.
            var mean = (previous + Value(after)) / 2;
            var size = Math.Min(Math.Abs(value - mean), 2 * Math.Min(Math.Abs(value - previous), Math.Abs(value - Value(after))));
            Raise(fail.IsPassedBy(size, mean) ? QualityFlag.Fail : suspect.IsPassedBy(size, mean) ? QualityFlag.Suspect : QualityFlag.Pass, "spike");
        }

        Raise(limits.Rate?.IsPassedBy(Math.Abs(value - previous), previous) == true ? QualityFlag.Suspect : QualityFlag.Pass, "rate");
        if (limits.Flat is var (suspectFrom, failFrom, level) && Math.Abs(value) >= level)
        {
            var unchanged = 0L;
            for (int? row = before; row is { } earlier && Value(earlier) == value && unchanged < failFrom; row = Neighbour(series, earlier, variable, -1))
            {
                unchanged = series[at].Time - series[earlier].Time;
            }

            Raise(unchanged >= failFrom ? QualityFlag.Fail : unchanged >= suspectFrom ? QualityFlag.Suspect : QualityFlag.Pass, "flat");
        }

        return worst;
    }

    private static QualityLimits Within(double least, double most) => new((least, most), (least, most));

    // Rows that lack the variable, or whose value is out of range, are passed over.
    private int? Neighbour(IReadOnlyList<Observation> series, int at, SeaVariable variable, int step)
    {
        for (var row = at + step; row >= 0 && row < series.Count && Math.Abs(series[row].Time - series[at].Time) <= Neighbourhood; row += step)
        {
            if (Alone(series[row], variable).IsUsable)
            {
                return row;
            }
        }

        return null;
    }
}
