using static Plimsoll.Domain.Figures.FigureKind;
using static Plimsoll.Domain.Figures.Placement;

namespace Plimsoll.Domain.Figures;

/// <summary>
/// Every published figure, in the order of its columns. The tables, the alert rules, InfluxDB and the traces all take
/// what they know of a figure from here.
/// </summary>
internal static class Catalogue
{
    private static readonly List<FigureDefinition> Declared = [];

    // The columns of every figure that is no family. Alerts and InfluxDB look columns up for each row.
    private static readonly Dictionary<string, FigureDefinition> ByColumn = [];

    public static IReadOnlyList<FigureDefinition> All => Declared;

    // What every site has.
    public static FigureDefinition PfNow { get; } =
        Declare(new("pf_now", Probability, EverySite, AssetBlock.None, FigureOrigin.Inferred));

    public static FigureDefinition PfWindow { get; } =
        Declare(new("pf_window", Probability, EverySite, AssetBlock.None, FigureOrigin.Window));

    public static FigureDefinition PfWindowIndependent { get; } =
        Declare(
            new("pf_window_independent", Probability, EverySite, AssetBlock.None, FigureOrigin.WindowMargins)
            {
                RestsOn = () => PfWindow,
            }
        );

    public static FigureDefinition PfYear { get; } =
        Declare(new("pf_year", Probability, EverySite, AssetBlock.None, FigureOrigin.Storms));

    public static FigureDefinition GaidaiPf { get; } =
        Declare(
            new("gaidai_pf", Probability, EverySite, AssetBlock.Gaidai, FigureOrigin.GaidaiTail)
            {
                IsAlsoOfSensors = true,
            }
        );

    // Resilience.
    public static FigureDefinition Resilience { get; } =
        Declare(new("resilience", FigureKind.Index, EverySite, AssetBlock.Resilience, FigureOrigin.Survival));

    public static FigureDefinition Absorptive { get; } =
        Declare(
            new("absorptive", Number, EverySite, AssetBlock.Resilience, FigureOrigin.Survival)
            {
                RestsOn = () => Resilience,
            }
        );

    public static FigureDefinition Adaptive { get; } =
        Declare(
            new("adaptive", Number, EverySite, AssetBlock.Resilience, FigureOrigin.Survival)
            {
                RestsOn = () => Resilience,
            }
        );

    public static FigureDefinition Restorative { get; } =
        Declare(
            new("restorative", Number, EverySite, AssetBlock.Resilience, FigureOrigin.Survival)
            {
                RestsOn = () => Resilience,
            }
        );

    public static FigureDefinition YearsLeft { get; } =
        Declare(
            new("years_left", Number, EverySite, AssetBlock.Resilience, FigureOrigin.Survival)
            {
                RestsOn = () => Resilience,
            }
        );

    public static FigureDefinition Exposure { get; } =
        Declare(
            new("exposure", Number, EverySite, AssetBlock.Resilience, FigureOrigin.Survival)
            {
                RestsOn = () => Resilience,
            }
        );

    public static FigureDefinition Coverage { get; } =
        Declare(new("coverage", Number, EverySite, AssetBlock.Resilience, FigureOrigin.Coverage));

    // It follows the columns that release 0.1.0 had in every table.
    public static FigureDefinition PfYearCounted { get; } =
        Declare(
            new("pf_year_counted", Probability, EverySite, AssetBlock.None, FigureOrigin.Counted)
            {
                RestsOn = () => PfYear,
            }
        );

    // The coming hours.
    public static FigureDefinition PfNext { get; } =
        Declare(
            new("pf_next_", Probability, Forecasts, AssetBlock.None, FigureOrigin.Forecast)
            {
                Members = (site, _) => site.Horizons.Select(horizon => horizon.Label),
            }
        );

    public static FigureDefinition WeatherWindowIn { get; } =
        Declare(
            new("weather_window_in", Number, Forecasts, AssetBlock.WeatherWindow, FigureOrigin.Forecast)
            {
                RestsOn = () => WeatherWindowPf!,
            }
        );

    public static FigureDefinition WeatherWindowPf { get; } =
        Declare(new("weather_window_pf", Probability, Forecasts, AssetBlock.WeatherWindow, FigureOrigin.Forecast));

    // Networks, pipes and risers.
    public static FigureDefinition PfOf { get; } =
        Declare(
            new("pf_of_", Probability, OwnToAsset, AssetBlock.Network, FigureOrigin.Network)
            {
                RestsOn = () => PfNow,
                Members = (_, asset) => asset.Network!.Graph.Components.Select(component => component.Name),
            }
        );

    public static FigureDefinition PipePf { get; } =
        Declare(new("pipe_pf", Probability, OwnToAsset, AssetBlock.Corrosion, FigureOrigin.Corrosion));

    public static FigureDefinition PipePfLeak { get; } =
        Declare(
            new("pipe_pf_leak", Probability, OwnToAsset, AssetBlock.Corrosion, FigureOrigin.Corrosion)
            {
                RestsOn = () => PipePf,
            }
        );

    public static FigureDefinition PipePfBurst { get; } =
        Declare(
            new("pipe_pf_burst", Probability, OwnToAsset, AssetBlock.Corrosion, FigureOrigin.Corrosion)
            {
                RestsOn = () => PipePf,
            }
        );

    public static FigureDefinition PipePfRupture { get; } =
        Declare(
            new("pipe_pf_rupture", Probability, OwnToAsset, AssetBlock.Corrosion, FigureOrigin.Corrosion)
            {
                RestsOn = () => PipePf,
            }
        );

    public static FigureDefinition PipePfYear { get; } =
        Declare(
            new("pipe_pf_year", Probability, OwnToAsset, AssetBlock.Corrosion, FigureOrigin.Corrosion)
            {
                RestsOn = () => PipePf,
            }
        );

    public static FigureDefinition PipeResilience { get; } =
        Declare(
            new("pipe_resilience", FigureKind.Index, OwnToAsset, AssetBlock.Corrosion, FigureOrigin.Corrosion)
            {
                RestsOn = () => PipePf,
            }
        );

    public static FigureDefinition RiserRate { get; } =
        Declare(
            new("riser_damage_per_year", Number, OwnToAsset, AssetBlock.Riser, FigureOrigin.Riser)
            {
                RestsOn = () => RiserDamage!,
            }
        );

    public static FigureDefinition RiserDamage { get; } =
        Declare(new("riser_damage", Number, OwnToAsset, AssetBlock.Riser, FigureOrigin.Riser));

    public static FigureDefinition RiserYearsLeft { get; } =
        Declare(
            new("riser_years_left", Number, OwnToAsset, AssetBlock.Riser, FigureOrigin.Riser)
            {
                RestsOn = () => RiserDamage,
            }
        );

    // Sensors.
    public static FigureDefinition GaidaiLevel { get; } =
        Declare(
            new("gaidai_level", Number, Sensors, AssetBlock.GaidaiOfSensors, FigureOrigin.GaidaiTail)
            {
                RestsOn = () => GaidaiPf,
            }
        );

    public static FigureDefinition GaidaiDecades { get; } =
        Declare(
            new("gaidai_decades", Number, Sensors, AssetBlock.GaidaiOfSensors, FigureOrigin.GaidaiTail)
            {
                RestsOn = () => GaidaiPf,
            }
        );

    public static FigureDefinition GaidaiHours { get; } =
        Declare(
            new("gaidai_hours", Number, Sensors, AssetBlock.GaidaiOfSensors, FigureOrigin.GaidaiTail)
            {
                RestsOn = () => GaidaiPf,
            }
        );

    public static FigureDefinition GaidaiPfYear { get; } =
        Declare(
            new("gaidai_pf_year", Probability, Sensors, AssetBlock.GaidaiOfSensors, FigureOrigin.GaidaiBySea)
            {
                RestsOn = () => GaidaiPf,
            }
        );

    public static FigureDefinition GaidaiUnseen { get; } =
        Declare(
            new("gaidai_unseen", Number, Sensors, AssetBlock.GaidaiOfSensors, FigureOrigin.GaidaiBySea)
            {
                RestsOn = () => GaidaiPf,
            }
        );

    public static FigureDefinition FatigueUsed { get; } =
        Declare(new("fatigue_used", Number, Sensors, AssetBlock.Fatigue, FigureOrigin.Rainflow));

    public static FigureDefinition FatigueYearsLeft { get; } =
        Declare(
            new("fatigue_years_left", Number, Sensors, AssetBlock.Fatigue, FigureOrigin.Rainflow)
            {
                RestsOn = () => FatigueUsed,
            }
        );

    public static FigureDefinition DamageOf { get; } =
        Declare(
            new("damage_", Number, Sensors, AssetBlock.Fatigue, FigureOrigin.Rainflow)
            {
                RestsOn = () => FatigueUsed,
                Members = (_, asset) => asset.Fatigue.Select(detail => detail.Channel),
            }
        );

    // Welds and other details.
    public static FigureDefinition[] OfDetails { get; } = Array.ConvertAll(DetailFigures.All, Declare);

    /// <summary>The figure that a column holds, or whose interval it bounds; null for a sea-state variable.</summary>
    public static FigureDefinition? Find(string column)
    {
        if (ByColumn.TryGetValue(column, out var single))
        {
            return single;
        }

        var family = Declared.Find(figure =>
            figure.Members is not null && column.StartsWith(figure.Column, StringComparison.Ordinal)
        );
        if (family is null)
        {
            return null;
        }

        var member = column[family.Column.Length..];
        return family.For(family.Kind == Probability ? WithoutEnding(member) : member);
    }

    /// <summary>Whether a column is an end of a probability's interval.</summary>
    public static bool IsIntervalEnd(string column) => Find(column) is { } figure && figure.Column != column;

    private static string WithoutEnding(string name)
    {
        foreach (var ending in (string[])[FigureDefinition.LowEnding, FigureDefinition.HighEnding])
        {
            if (name.EndsWith(ending, StringComparison.Ordinal))
            {
                return name[..^ending.Length];
            }
        }

        return name;
    }

    private static FigureDefinition Declare(FigureDefinition figure)
    {
        Declared.Add(figure);
        if (figure.Members is null)
        {
            foreach (var column in figure.Columns)
            {
                ByColumn.Add(column, figure);
            }
        }

        return figure;
    }
}
