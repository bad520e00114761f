namespace Plimsoll.Studies.Extremes;

/// <summary>The long-term distribution of a response.</summary>
/// <param name="Formula">The formula of the response.</param>
/// <param name="Step">The time that one value of the response stands for, in seconds.</param>
/// <param name="Levels">The level of each return period that was asked for.</param>
/// <param name="Curve">The known levels of many return periods, up to the longest that was asked for.</param>
/// <param name="Runs">How often the response was evaluated, or under storms how many levels were tried.</param>
/// <param name="Notes">How the levels were found.</param>
/// <param name="Warnings">Why they should be read with care.</param>
internal sealed record ExtremesResult(
    string Formula,
    long Step,
    ResponseLevel[] Levels,
    ResponseLevel[] Curve,
    long Runs,
    List<string> Notes,
    List<string> Warnings
);

/// <summary>The level that a response exceeds once in a return period, on average.</summary>
/// <param name="Years">The return period.</param>
/// <param name="ExceedancePerStep">The probability that one step exceeds the level.</param>
/// <param name="Level">Null if too few runs reach it.</param>
internal sealed record ResponseLevel(double Years, double ExceedancePerStep, LevelEstimate? Level);

/// <summary>A level, and a 95% interval that spans the light and the heavy case of every fitted tail.</summary>
internal sealed record LevelEstimate(double Value, double Low, double High);
