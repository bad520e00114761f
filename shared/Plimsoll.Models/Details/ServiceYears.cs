namespace Plimsoll.Models.Details;

/// <summary>The years of an asset's service, which begin on the anniversaries of the day when it was new.</summary>
internal static class ServiceYears
{
    /// <summary>The time at which it reaches an age.</summary>
    public static long Anniversary(long inService, int age)
    {
        var whenNew = DateTimeOffset.FromUnixTimeSeconds(inService);
        return whenNew.AddYears(Math.Min(age, DateTimeOffset.MaxValue.Year - whenNew.Year)).ToUnixTimeSeconds();
    }

    /// <summary>The starts of the years that begin after a time, up to the end of the calendar.</summary>
    public static IEnumerable<long> StartsAfter(long inService, long time) =>
        Enumerable
            .Range(0, DateTimeOffset.MaxValue.Year)
            .Select(age => Anniversary(inService, age))
            .SkipWhile(start => start <= time);
}
