namespace Plimsoll.Feeds;

/// <summary>The quality flags of IOOS QARTOD, with their numbers.</summary>
internal enum QualityFlag
{
    Pass = 1,
    Suspect = 3,
    Fail = 4,
    Missing = 9,
}

/// <summary>The gross range test. Its limits are wide on purpose: a real storm must never be rejected.</summary>
internal static class QualityControl
{
    public static QualityFlag Flag(Observation observation, SeaVariable variable)
    {
        var value = observation.Values[(int)variable];
        var (least, most, usualLeast, usualMost) = RangeOf(variable);

        // A wave sensor that fails writes zeros for the height and the periods alike. That is no calm.
        var deadSensor = variable == SeaVariable.Hs && value == 0
            && (observation.Values[(int)SeaVariable.Tp] == 0 || observation.Values[(int)SeaVariable.Tz] == 0);
        return double.IsNaN(value) ? QualityFlag.Missing
            : value < least || value > most || deadSensor || (observation.Condemned >> (int)variable & 1) == 1 ? QualityFlag.Fail
            : value < usualLeast || value > usualMost ? QualityFlag.Suspect
            : QualityFlag.Pass;
    }

    /// <summary>Whether a value may be used: suspect ones are.</summary>
    public static bool IsValid(Observation observation, SeaVariable variable) => Flag(observation, variable) <= QualityFlag.Suspect;

    public static bool IsInRange(SeaVariable variable, double value) => RangeOf(variable) is var (least, most, _, _) && value >= least && value <= most;

    private static (double Least, double Most, double UsualLeast, double UsualMost) RangeOf(SeaVariable variable) => variable switch
    {
        SeaVariable.Hs => (0, 25, 0.01, 20),
        SeaVariable.Hmax => (0, 45, 0, 45),
        SeaVariable.Tp or SeaVariable.Tz => (1, 30, 1, 30),
        SeaVariable.WindSpeed => (0, 75, 0, 50),
        SeaVariable.WindGust => (0, 100, 0, 100),
        SeaVariable.CurrentSpeed => (0, 5, 0, 5),
        SeaVariable.Pressure => (850, 1090, 920, 1065),
        SeaVariable.AirTemp => (-50, 50, -50, 50),
        SeaVariable.SeaTemp => (-3, 40, -3, 40),
        _ => (0, 360, 0, 360),
    };
}
