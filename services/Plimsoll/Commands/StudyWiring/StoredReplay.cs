using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Results;
using Plimsoll.Simulation;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Storage;
using Plimsoll.Studies.Backtests;

namespace Plimsoll.Commands.StudyWiring;

/// <summary>Gives a backtest what the Publish and Simulation stages stored during a replay.</summary>
internal static class StoredReplay
{
    /// <summary>Reads each asset only when it is reached, since one may have decades of rows.</summary>
    public static IEnumerable<ReplayedAsset> ReadAssets(SiteResults results, string dataFolder)
    {
        var site = results.Site;
        using var simulation = Database.OpenToRead(Address.ForSite(Role.Simulate, site.Name).PathIn(dataFolder));
        foreach (var asset in site.Assets)
        {
            var rows = results.Rows(asset.Name).Select(row => ToBacktestRow(site, row)).ToList();
            var bound = new BoundAsset(site, asset, new StateChanges(simulation.StateOf(site.Name)));
            yield return new ReplayedAsset(asset, bound.Structure, rows)
            {
                Watch = column => ReadWatched(results, asset, column),
            };
        }
    }

    private static WatchedValue[] ReadWatched(SiteResults results, Asset asset, string column)
    {
        var site = results.Site;
        string[] variables = site.Names.Contains(column) ? [column] : Array.ConvertAll(asset.Variables, site.NameOf);
        return [.. results.Rows(asset.Name).Select(row => Watch(row.AsMessage()))];

        WatchedValue Watch(RiskRow row)
        {
            var isSuspect = variables.SelectMany(row.Status.NotesOn).Any(note => note.Remark.Reason == Reason.Suspect);
            return new WatchedValue(row.WatchedValue(column), isSuspect || row.IsIncomplete(column));
        }
    }

    private static BacktestRow ToBacktestRow(Site site, ResultRow row)
    {
        double ValueOf(SeaVariable variable) => site.NameOf(variable) is { Length: > 0 } name ? row[name] : double.NaN;

        var sea = Array.ConvertAll(SeaVariables.All, ValueOf);
        var forecasts = Array.ConvertAll(site.Horizons, horizon => row[horizon.Figure]);
        return new BacktestRow(row.Start, row.Time, row.Status, sea, row[Catalogue.PfNow], forecasts);
    }
}
