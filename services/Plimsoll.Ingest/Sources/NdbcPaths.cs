using System.Globalization;

namespace Plimsoll.Ingest.Sources;

/// <summary>Where NDBC keeps a station's files of one product.</summary>
internal sealed class NdbcPaths(string station, string product)
{
    private readonly string lower = station.ToLowerInvariant();

    public static Uri DefaultBaseUrl { get; } = new("https://www.ndbc.noaa.gov/");

    /// <summary>The last 45 days.</summary>
    public string Realtime { get; } =
        $"data/realtime2/{station.ToUpperInvariant()}.{product switch { "stdmet" => "txt", "swden" => "data_spec", _ => product }}";

    /// <summary>The summary of the waves is kept for 45 days only.</summary>
    public bool HasArchive => product != "spec";

    public static bool IsStationId(string id) => id.Length is >= 3 and <= 8 && id.All(char.IsAsciiLetterOrDigit);

    public string Year(int year) =>
        $"data/historical/{product}/{lower}{product switch { "stdmet" => 'h', "swden" => 'w', _ => product[0] }}{year}.txt.gz";

    /// <summary>A month of a year that has no yearly file yet. Months are numbered in hexadecimal.</summary>
    public string Month(DateOnly month) => $"{Folder(month)}/{lower}{month.Month:x}{month.Year}.txt.gz";

    /// <summary>The newest month, before it is packed.</summary>
    public string NewestMonth(DateOnly month) => $"{Folder(month)}/{lower}.txt";

    private string Folder(DateOnly month) => $"data/{product}/{month.ToString("MMM", CultureInfo.InvariantCulture)}";
}
