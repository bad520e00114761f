using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;

namespace Plimsoll.Domain.Figures;

internal enum FigureKind
{
    /// <summary>It has a 95% interval, whose ends are columns beside its own.</summary>
    Probability,

    /// <summary>It lies from 0 to 1, and has no interval.</summary>
    Index,

    Number,

    /// <summary>A day in UTC, as the number YYYYMMDD.</summary>
    Date,
}

/// <summary>Where a figure's columns stand. The groups of risk.csv are in this order.</summary>
internal enum Placement
{
    /// <summary>In every risk.csv, empty for an asset without its block.</summary>
    EverySite,

    /// <summary>Among the forecasts, if any asset has its block.</summary>
    Forecasts,

    /// <summary>After the user's own variables, asset by asset.</summary>
    OwnToAsset,

    /// <summary>In sensors.csv only.</summary>
    Sensors,
}

/// <summary>A published number, or a family of them such as the forecast of each horizon.</summary>
/// <param name="Column">
/// Its name in risk.csv, the API and InfluxDB. A family's is what the names of its members begin with.
/// </param>
/// <param name="Kind">What sort of number it is.</param>
/// <param name="Placement">Where its columns stand.</param>
/// <param name="Block">What an asset needs to have it.</param>
/// <param name="Origin">How it is computed.</param>
internal sealed record FigureDefinition(
    string Column,
    FigureKind Kind,
    Placement Placement,
    AssetBlock Block,
    FigureOrigin Origin
)
{
    /// <summary>The endings of the columns of a probability's interval.</summary>
    public const string LowEnding = "_low";
    public const string HighEnding = "_high";

    /// <summary>
    /// Another figure whose notes apply to this one too, since it lacks whatever measurements that one lacks.
    /// </summary>
    /// <remarks>It is a function, so that it can name a figure that the catalogue declares later.</remarks>
    public Func<FigureDefinition>? RestsOn { get; init; }

    /// <summary>For a family, what its members' names end with at a given asset.</summary>
    public Func<Site, Asset, IEnumerable<string>>? Members { get; init; }

    /// <summary>Whether sensors.csv has it as well as risk.csv.</summary>
    public bool IsAlsoOfSensors { get; init; }

    public string Low => Column + LowEnding;

    public string High => Column + HighEnding;

    /// <summary>Its own column, and those of its interval if it has one.</summary>
    public string[] Columns => Kind == FigureKind.Probability ? [Column, Low, High] : [Column];

    public bool IsOfSensors => Placement == Placement.Sensors || IsAlsoOfSensors;

    /// <summary>Whether a name, at the end of a column's, would pass for an end of another column's interval.</summary>
    public static bool EndsAsInterval(string name) =>
        name.EndsWith(LowEnding, StringComparison.Ordinal) || name.EndsWith(HighEnding, StringComparison.Ordinal);

    /// <summary>One member of a family.</summary>
    public FigureDefinition For(string member) => this with { Column = Column + member, Members = null };

    /// <summary>The figures that it gives an asset: none, itself, or the members of its family.</summary>
    public IEnumerable<FigureDefinition> At(Site site, Asset asset)
    {
        if (!Block.IsIn(asset))
        {
            return [];
        }

        return Members is null ? [this] : Members(site, asset).Select(For);
    }

    public StatusNote Note(Remark remark) => new(Column, remark);

    public override string ToString() => Column;
}
