using System.Globalization;
using Plimsoll.Feeds.Ndbc;

namespace Plimsoll.Ingest.Sources;

/// <summary>Where NDBC keeps a station's files of one product.</summary>
internal sealed class NdbcPaths(string station, string product)
{
    /// <summary>The standard meteorological data: wind, waves, pressure and temperatures.</summary>
    public const string StandardProduct = "stdmet";

    public const string SpectralDensity = "swden";

    private const string WaveSummary = "spec";

    private readonly string lowerCaseStation = station.ToLowerInvariant();

    public static Uri DefaultBaseUrl { get; } = new("https://www.ndbc.noaa.gov/");

    public static string[] Products { get; } =
    [StandardProduct, "adcp", "ocean", "cwind", SpectralDensity, WaveSummary];

    /// <summary>The last 45 days.</summary>
    public string Realtime => $"data/realtime2/{station.ToUpperInvariant()}.{RealtimeExtension}";

    /// <summary>The summary of the waves is kept for 45 days only.</summary>
    public bool HasArchive => product != WaveSummary;

    private string RealtimeExtension =>
        product switch
        {
            StandardProduct => "txt",
            SpectralDensity => "data_spec",
            _ => product,
        };

    private char ArchiveLetter =>
        product switch
        {
            StandardProduct => 'h',
            SpectralDensity => 'w',
            _ => Array.Find(DirectionalFile.All, file => file.Product == product)?.Letter ?? product[0],
        };

    public static bool IsStationId(string id) => id.Length is >= 3 and <= 8 && id.All(char.IsAsciiLetterOrDigit);

    public string Year(int year) => $"data/historical/{product}/{lowerCaseStation}{ArchiveLetter}{year}.txt.gz";

    /// <summary>A month of a year that has no yearly file yet. Months are numbered in hexadecimal.</summary>
    public string Month(DateOnly month) => $"{Folder(month)}/{lowerCaseStation}{month.Month:x}{month.Year}.txt.gz";

    /// <summary>The newest month, before it is packed.</summary>
    public string NewestMonth(DateOnly month) => $"{Folder(month)}/{lowerCaseStation}.txt";

    private string Folder(DateOnly month) => $"data/{product}/{month.ToString("MMM", CultureInfo.InvariantCulture)}";
}
