namespace Plimsoll.Domain.Wording;

/// <summary>The sea in one sentence.</summary>
internal static class SeaWords
{
    /// <summary>As "Hs 11.6 m and rising, wind 28 m/s."; null if neither is known. NaN stands for unknown.</summary>
    public static string? Describe(double hs, double wind, string? trend = null)
    {
        var andTrend = trend is null ? "" : $" and {trend}";
        var waves = double.IsNaN(hs) ? "Hs not measured" : $"Hs {hs:0.0} m{andTrend}";
        if (double.IsNaN(wind))
        {
            return double.IsNaN(hs) ? null : $"{waves}.";
        }

        return $"{waves}, wind {wind:0} m/s.";
    }
}
