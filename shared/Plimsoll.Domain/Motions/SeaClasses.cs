namespace Plimsoll.Domain.Motions;

/// <summary>
/// The grid of wave heights and peak periods on which the error of an assumed spectrum is kept. A sea belongs in part
/// to each of the four classes around it. The classes are part of the stored format of <see cref="FormError"/>.
/// </summary>
internal static class SeaClasses
{
    public const int PeriodCount = 23;

    /// <summary>From 0.5 m to 16 m.</summary>
    public static LogAxis Heights { get; } = new(Math.Log(0.5), Math.Log(2) / 2, Count: 11);

    /// <summary>From 2.7 s to 24.5 s.</summary>
    public static LogAxis Periods { get; } = new(LogFirst: 1, LogSpacing: 0.1, PeriodCount);

    public static int Count => Heights.Count * Periods.Count;

    public static double HeightOf(int number) => Heights.ValueAt(number / Periods.Count);

    public static double PeriodOf(int number) => Periods.ValueAt(number % Periods.Count);

    /// <summary>The classes around a sea, with weights that sum to 1.</summary>
    public static (int Number, double Weight)[] Around(double hs, double tp)
    {
        var height = Heights.PlaceOf(hs);
        var period = Periods.PlaceOf(tp);
        var first = ((int)height * Periods.Count) + (int)period;
        var higher = height % 1;
        var longer = period % 1;
        return
        [
            (first, (1 - higher) * (1 - longer)),
            (first + 1, (1 - higher) * longer),
            (first + Periods.Count, higher * (1 - longer)),
            (first + Periods.Count + 1, higher * longer),
        ];
    }
}
