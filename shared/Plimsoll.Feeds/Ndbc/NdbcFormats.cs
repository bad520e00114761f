namespace Plimsoll.Feeds.Ndbc;

/// <summary>The names of NDBC's products, as 'inspect' prints them.</summary>
internal static class NdbcFormats
{
    /// <summary>The quality-checked archive of standard meteorological data.</summary>
    public const string Archive = "ndbc-stdmet";

    /// <summary>The same data of the last 45 days.</summary>
    public const string Realtime = "ndbc-realtime2";

    /// <summary>The newest observation of every station.</summary>
    public const string LatestObservations = "ndbc-latest-obs";

    /// <summary>Spectral densities whose bands are listed in the header.</summary>
    public const string ArchiveSpectrum = "ndbc-swden";

    /// <summary>Spectral densities of the last 45 days, each followed by its frequency.</summary>
    public const string RealtimeSpectrum = "ndbc-data-spec";

    public const string WaveSummary = "ndbc-spec";
    public const string Currents = "ndbc-adcp";
    public const string Ocean = "ndbc-ocean";
    public const string ContinuousWinds = "ndbc-cwind";
    public const string Stations = "ndbc-station-xml";
}
