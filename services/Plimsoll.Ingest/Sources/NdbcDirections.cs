using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Ndbc;

namespace Plimsoll.Ingest.Sources;

/// <summary>
/// Fetches the directional files that go with a station's spectral densities. They are joined before anything is
/// submitted, so that a step is judged once, and with its directions.
/// </summary>
internal sealed class NdbcDirections(FeedInlet inlet, string station, Uri baseUrl, PoliteClient client)
{
    private readonly NdbcPaths[] paths = Array.ConvertAll(DirectionalFile.All, file => new NdbcPaths(
        station,
        file.Product
    ));

    // The last version of each live file, the densities first.
    private readonly Download?[] live = new Download[DirectionalFile.All.Length + 1];

    /// <summary>
    /// An archive of densities with its directions, and with the problem of any file that could not be had.
    /// </summary>
    public async Task<Download> JoinArchiveAsync(
        Download densities,
        Func<NdbcPaths, string> pathOf,
        CancellationToken cancellation
    )
    {
        List<Download> downloads = [densities];
        foreach (var product in paths)
        {
            downloads.Add(await client.GetAsync(baseUrl, pathOf(product), inlet, cancellation));
            if (LacksDirections(downloads[1]))
            {
                break;
            }
        }

        return Join(downloads);
    }

    /// <summary>The same for the last 45 days. It has no observations if none of the files has changed.</summary>
    public async Task<Download> JoinLiveAsync(Download densities, CancellationToken cancellation)
    {
        List<Download> downloads = [densities];
        foreach (var product in paths)
        {
            var since = live[downloads.Count]?.Modified;
            downloads.Add(await client.GetAsync(baseUrl, product.Realtime, inlet, cancellation, since));
            if (LacksDirections(downloads[1]))
            {
                break;
            }
        }

        foreach (var (file, download) in downloads.Index())
        {
            if (download.Observations is not null)
            {
                live[file] = download;
            }
        }

        var hasNews = downloads.Exists(download => download.Observations is not null) && live[0] is not null;
        var joined = Join(downloads);
        return joined with
        {
            Observations = hasNews ? Join([.. live.OfType<Download>()]).Observations : null,
            Modified = live[0]?.Modified,
        };
    }

    // Many buoys measure no directions, and the other three files say nothing without the mean direction.
    private static bool LacksDirections(Download meanDirections) =>
        meanDirections.IsAbsent || meanDirections.Status is null;

    private static Download Join(List<Download> downloads) =>
        downloads[0] with
        {
            Observations = Observation.SortAndMerge(downloads.SelectMany(download => download.Observations ?? [])),
            Problem = downloads.Select(download => download.Problem).FirstOrDefault(problem => problem is not null),
        };
}
