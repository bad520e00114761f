using Plimsoll.Common;

namespace Plimsoll.Web.Reports;

/// <summary>What a generated page is about. It stands under the title, so that a printout explains itself.</summary>
/// <param name="Place">The site and its station, or whatever else the data are of.</param>
/// <param name="Period">The time that the data cover, or why there is none.</param>
/// <param name="Inputs">The names of the files that were read.</param>
internal sealed record PageSubject(string Place, string Period, string[] Inputs)
{
    private const string NoRecord = "no record of weather";

    /// <summary>A page that rests on a record.</summary>
    /// <param name="site">The site's name, if the command has a site file.</param>
    /// <param name="stations">The stations that the data name; none if they do not tell.</param>
    /// <param name="span">The Unix times of the first and the last value.</param>
    /// <param name="paths">The files that were read.</param>
    public static PageSubject OfRecord(
        string? site,
        IEnumerable<string> stations,
        (long First, long Last) span,
        IEnumerable<string> paths
    ) => new(PlaceOf(site, [.. stations]), Between(span.First, span.Last), NamesOf(paths));

    /// <summary>A page that rests on files with no station and no dates, such as a problem file.</summary>
    public static PageSubject OfFiles(IEnumerable<string> paths, string period = NoRecord)
    {
        var names = NamesOf(paths);
        var place = names.Length > 1 ? $"{names[0]} and {names.Length - 1} more" : names[0];
        return new PageSubject(place, period, names);
    }

    public static string Between(long first, long last) => $"{Minute(first)} to {Minute(last)} UTC";

    /// <summary>The same, with the site file or the problem file first among its inputs.</summary>
    public PageSubject DefinedBy(string path) => this with { Inputs = [Path.GetFileName(path), .. Inputs] };

    private static string Minute(long time) => IsoTime.Format(time)[.."2000-01-01T00:00".Length].Replace('T', ' ');

    // A page is handed on, and the folders of the machine that made it are no business of its readers.
    private static string[] NamesOf(IEnumerable<string> paths) => [.. paths.Select(path => Path.GetFileName(path))];

    private static string PlaceOf(string? site, string[] stations)
    {
        var station = stations switch
        {
            [] => "station not named in the data",
            [var only] => $"station {only}",
            _ => $"stations {string.Join(", ", stations)}",
        };
        return site is null ? char.ToUpperInvariant(station[0]) + station[1..] : $"Site {site}, {station}";
    }
}
