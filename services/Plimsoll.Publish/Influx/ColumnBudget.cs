using System.Net.Http.Headers;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Publish.Influx;

/// <summary>
/// Whether the components' figures still fit in the table risk, where each takes four columns for the whole fleet.
/// InfluxDB 3 limits a table's columns, and a full table would refuse a figure that is first known later, such as
/// pf_year.
/// </summary>
/// <param name="stated">The limit that the operator gave; null to go by the kind of server.</param>
internal sealed class ColumnBudget(int? stated)
{
    private const int CoreLimit = 500;
    private const int ServerlessLimit = 200;

    private readonly Lock gate = new();
    private readonly HashSet<string> figures = [];
    private int width;
    private volatile int limitOfServer = CoreLimit;
    private volatile bool wasRefused;

    public bool HasRoomForComponents => !wasRefused && width <= Limit;

    /// <summary>What the operator should know; null if all fits, or if they have stated the limit themselves.</summary>
    public string? Notice =>
        HasRoomForComponents || stated is not null
            ? null
            : "the pf_of_ fields do not fit in the table risk, and are left out. "
                + "The measurement component has them all. "
                + "State the server's limit as columns=N in --influx, or columns=0 to do without them.";

    private int Limit => stated ?? limitOfServer;

    /// <summary>
    /// Whether a refusal is for the number of columns, in the words of InfluxDB 3 Core or of its cloud.
    /// </summary>
    public static bool IsAboutColumns(string refusal) =>
        refusal.Contains("columns", StringComparison.OrdinalIgnoreCase)
        && refusal.Contains("limit", StringComparison.OrdinalIgnoreCase);

    /// <summary>Counts a site's columns, whether or not they have had a value yet.</summary>
    public void Include(Site site)
    {
        lock (gate)
        {
            var known = figures.Count;
            figures.UnionWith(site.Columns.Names);
            if (figures.Count > known)
            {
                width = InfluxPoints.RiskTableWidth(figures);
            }
        }
    }

    /// <summary>
    /// Learns the kind of server from an answer. Versions 1 and 2 name themselves in each, and have no limit.
    /// </summary>
    public void Learn(HttpResponseHeaders headers)
    {
        var isCloud = Header("X-Influxdb-Build").StartsWith("cloud", StringComparison.OrdinalIgnoreCase);
        var isBeforeVersion3 = Header("X-Influxdb-Version").TrimStart('v') is ['1' or '2', '.', ..];
        if (isCloud)
        {
            limitOfServer = ServerlessLimit;
        }
        else if (isBeforeVersion3)
        {
            limitOfServer = int.MaxValue;
        }

        string Header(string name) => headers.TryGetValues(name, out var values) ? values.First() : "";
    }

    /// <summary>The server has the last word: other processes may have filled the table.</summary>
    public void NoteRefusal() => wasRefused = true;
}
