using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Domain.Figures;

/// <summary>The columns of a site's tables, as the catalogue places them.</summary>
internal static class SiteColumns
{
    /// <summary>The numeric columns that every risk.csv has.</summary>
    public static string[] Common { get; } =
    [.. SeaVariables.Standard, .. Placed(Placement.EverySite).SelectMany(figure => figure.Columns)];

    /// <summary>The numeric columns that every sensors.csv has.</summary>
    public static string[] CommonToSensors { get; } =
    [
        .. Catalogue
            .All.Where(figure => figure.IsOfSensors && figure.Members is null)
            .SelectMany(figure => figure.Columns),
    ];

    public static ColumnSet RiskColumns(Site site) =>
        new([
            .. Common,
            .. AssetColumns(site, Placement.Forecasts),
            .. site.OwnNames,
            .. AssetColumns(site, Placement.OwnToAsset),
            .. site.Assets.SelectMany(asset => asset.Published.Names).Distinct(),
        ]);

    public static ColumnSet SensorColumns(Site site) =>
        new([.. CommonToSensors.Union(AssetColumns(site, Placement.Sensors)).Union(DetailColumnsOfSensors(site))]);

    /// <summary>Whether an asset's rows, of the sea state or of its sensors, can have a value in a column.</summary>
    public static bool CanHave(Site site, Asset asset, string column)
    {
        if (site.Assets.Any(each => each.Published.Names.Contains(column)))
        {
            return asset.Published.Names.Contains(column);
        }

        var isVariable = Catalogue.Find(column) is null;
        return isVariable
            || Catalogue
                .All.SelectMany(figure => figure.At(site, asset))
                .Any(figure => figure.Columns.Contains(column));
    }

    /// <summary>
    /// Whether it is the rows of an asset's sensors that speak for a column, and not those of the sea state.
    /// </summary>
    public static bool IsOfSensors(Asset asset, string column)
    {
        if (Catalogue.Find(column) is not { } figure)
        {
            return false;
        }

        if (asset.Details is { FollowsSensorsAlone: true } && DetailFigures.Includes(figure))
        {
            return true;
        }

        return figure.Placement == Placement.Sensors || (figure.IsOfSensors && AssetBlock.GaidaiOfSensors.IsIn(asset));
    }

    private static IEnumerable<string> DetailColumnsOfSensors(Site site) =>
        site
            .Assets.Where(asset => asset.HasSensors)
            .SelectMany(asset => Catalogue.OfDetails.SelectMany(figure => figure.At(site, asset)))
            .SelectMany(figure => figure.Columns);

    private static IEnumerable<FigureDefinition> Placed(Placement placement) =>
        Catalogue.All.Where(figure => figure.Placement == placement);

    private static IEnumerable<string> AssetColumns(Site site, Placement placement) =>
        site
            .Assets.SelectMany(asset => Placed(placement).SelectMany(figure => figure.At(site, asset)))
            .SelectMany(figure => figure.Columns)
            .Distinct();
}
