using System.Globalization;

namespace Plimsoll.Ingest.Ndbc;

/// <summary>Where NDBC keeps a station's standard meteorological files.</summary>
internal sealed class NdbcPaths(string station)
{
    private readonly string lower = station.ToLowerInvariant();

    public static Uri DefaultBaseUrl { get; } = new("https://www.ndbc.noaa.gov/");

    /// <summary>The last 45 days.</summary>
    public string Realtime { get; } = $"data/realtime2/{station.ToUpperInvariant()}.txt";

    public string Year(int year) => $"data/historical/stdmet/{lower}h{year}.txt.gz";

    /// <summary>A month of a year that has no yearly file yet. Months are numbered in hexadecimal.</summary>
    public string Month(DateOnly month) => $"{Folder(month)}/{lower}{month.Month:x}{month.Year}.txt.gz";

    /// <summary>The newest month, before it is packed.</summary>
    public string NewestMonth(DateOnly month) => $"{Folder(month)}/{lower}.txt";

    private static string Folder(DateOnly month) => $"data/stdmet/{month.ToString("MMM", CultureInfo.InvariantCulture)}";
}
