using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Feeds.Quality;

/// <summary>QARTOD's tests of gross range, spike, rate of change and flat line. A value that has no next one yet is not held back for it.</summary>
internal static class QualityControl
{
    /// <summary>What can be said of a value alone: its provider's flag, and the gross range test.</summary>
    public static Judgement Alone(this QualitySettings settings, Observation observation, SeaVariable variable)
    {
        var value = observation.Values[(int)variable];
        var usual = settings.Limits[(int)variable].Usual;

        // A wave sensor that fails writes zeros for the height and the periods alike. That is no calm.
        var deadSensor =
            variable == SeaVariable.Hs
            && value == 0
            && (observation.Values[(int)SeaVariable.Tp] == 0 || observation.Values[(int)SeaVariable.Tz] == 0);
        return double.IsNaN(value) ? new(QualityFlag.Missing)
            : (observation.Condemned >> (int)variable & 1) == 1 ? new(QualityFlag.Fail, "provider")
            : deadSensor || !settings.IsInRange(variable, value) ? new(QualityFlag.Fail, "range")
            : value < usual.Least || value > usual.Most ? new(QualityFlag.Suspect, "range")
            : new(QualityFlag.Pass);
    }

    /// <param name="settings">The thresholds.</param>
    /// <param name="series">One station's observations in time order, each time once.</param>
    /// <param name="at">The one to judge.</param>
    /// <param name="variable">Its variable.</param>
    public static Judgement Among(
        this QualitySettings settings,
        IReadOnlyList<Observation> series,
        int at,
        SeaVariable variable
    )
    {
        var worst = settings.Alone(series[at], variable);
        var limits = settings.Limits[(int)variable];
        if (
            !worst.IsUsable
            || limits is { Spike: null, Rate: null, Flat: null }
            || Neighbour(settings, series, at, variable, -1) is not { } before
        )
        {
            return worst;
        }

        double Value(int row) => series[row].Values[(int)variable];
        void Raise(QualityFlag flag, string test) => worst = flag > worst.Flag ? new(flag, test) : worst;

        var value = Value(at);
        var previous = Value(before);
        if (limits.Spike is var (suspect, fail) && Neighbour(settings, series, at, variable, 1) is { } after)
        {
            // A spike stands apart from both its neighbours. Without that, each good neighbour of a large one would be flagged too.
            var mean = (previous + Value(after)) / 2;
            var size = Math.Min(
                Math.Abs(value - mean),
                2 * Math.Min(Math.Abs(value - previous), Math.Abs(value - Value(after)))
            );
            Raise(
                fail.IsPassedBy(size, mean) ? QualityFlag.Fail
                    : suspect.IsPassedBy(size, mean) ? QualityFlag.Suspect
                    : QualityFlag.Pass,
                "spike"
            );
        }

        Raise(
            limits.Rate?.IsPassedBy(Math.Abs(value - previous), previous) == true
                ? QualityFlag.Suspect
                : QualityFlag.Pass,
            "rate"
        );
        if (limits.Flat is var (suspectFrom, failFrom, level) && Math.Abs(value) >= level)
        {
            var unchanged = 0L;
            for (
                int? row = before;
                row is { } earlier && Value(earlier) == value && unchanged < failFrom;
                row = Neighbour(settings, series, earlier, variable, -1)
            )
            {
                unchanged = series[at].Time - series[earlier].Time;
            }

            Raise(
                unchanged >= failFrom ? QualityFlag.Fail
                    : unchanged >= suspectFrom ? QualityFlag.Suspect
                    : QualityFlag.Pass,
                "flat"
            );
        }

        return worst;
    }

    // Rows that lack the variable, or whose value is out of range, are passed over.
    private static int? Neighbour(
        QualitySettings settings,
        IReadOnlyList<Observation> series,
        int at,
        SeaVariable variable,
        int step
    )
    {
        for (
            var row = at + step;
            row >= 0
                && row < series.Count
                && Math.Abs(series[row].Time - series[at].Time) <= QualitySettings.Neighbourhood;
            row += step
        )
        {
            if (settings.Alone(series[row], variable).IsUsable)
            {
                return row;
            }
        }

        return null;
    }
}
