using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Details;
using static Plimsoll.Domain.Figures.FigureKind;

namespace Plimsoll.Domain.Figures;

/// <summary>
/// The figures of an asset's details, which the <see cref="Catalogue"/> includes. Those of the asset are of its worst
/// detail. All begin with "fatigue_", which no variable of a user's can.
/// </summary>
internal static class DetailFigures
{
    private static readonly FigureOrigin Miner = new(
        "Miner's sum of the observed seas or rainflow counts, with other time at its season's mean; "
            + "integration over the stress's error and the scatter of the S-N curve"
    );

    private static readonly FigureOrigin Paris = new(
        "Paris's law under the observed seas or rainflow counts, with other time at its season's mean; "
            + "Bayes's rule for each inspection, on a grid of the crack's life and rate of growth"
    );

    private static readonly Kind Sn = new(detail => detail.Sn is not null, Miner, () => Damage!);
    private static readonly Kind Crack = new(detail => detail.Crack is not null, Paris, () => CrackPfYear!);
    private static readonly Kind Due = new(detail => detail.HasDueDate, Paris, () => CrackPfYear!);

    public static FigureDefinition Damage { get; } = Sn.Worst("fatigue_damage", Number) with { RestsOn = null };

    public static FigureDefinition Pf { get; } = Sn.Worst("fatigue_pf", Probability);

    public static FigureDefinition PfYear { get; } = Sn.Worst("fatigue_pf_year", Probability);

    public static FigureDefinition CrackPfYear { get; } =
        Crack.Worst("fatigue_crack_pf_year", Probability) with
        {
            RestsOn = null,
        };

    public static FigureDefinition CrackDepth { get; } = Crack.Worst("fatigue_crack_depth", Number);

    public static FigureDefinition InspectionDays { get; } = Due.Worst("fatigue_inspection_days", Number);

    public static FigureDefinition InspectionDate { get; } = Due.Worst("fatigue_inspection_date", Date);

    public static FigureDefinition DamageOf { get; } = Sn.OfEach(Damage);

    public static FigureDefinition CrackPfYearOf { get; } = Crack.OfEach(CrackPfYear);

    public static FigureDefinition InspectionDaysOf { get; } = Due.OfEach(InspectionDays);

    /// <summary>The families that have a member for each detail, each with the figure of the worst detail.</summary>
    public static (FigureDefinition Family, FigureDefinition Worst)[] Families { get; } =
    [(DamageOf, Damage), (CrackPfYearOf, CrackPfYear), (InspectionDaysOf, InspectionDays)];

    public static FigureDefinition[] All { get; } =
    [
        Damage,
        Pf,
        PfYear,
        CrackPfYear,
        CrackDepth,
        InspectionDays,
        InspectionDate,
        DamageOf,
        CrackPfYearOf,
        InspectionDaysOf,
    ];

    /// <summary>Whether a column holds a figure of one detail.</summary>
    public static bool IsOfOneDetail(string column) =>
        Array.Exists(Families, each => column.StartsWith(each.Family.Column, StringComparison.Ordinal));

    /// <summary>Whether a figure is one of these, or a member of one of their families.</summary>
    public static bool Includes(FigureDefinition figure) => figure.Origin == Miner || figure.Origin == Paris;

    /// <summary>The figures that some details have.</summary>
    private sealed record Kind(Predicate<Detail> IsOf, FigureOrigin Origin, Func<FigureDefinition> NotesUnder)
    {
        public FigureDefinition Worst(string column, FigureKind kind) =>
            new(column, kind, Placement.OwnToAsset, new AssetBlock("details", asset => NamesIn(asset).Any()), Origin)
            {
                RestsOn = NotesUnder,
            };

        public FigureDefinition OfEach(FigureDefinition worst) =>
            Worst($"{worst.Column}_of_", worst.Kind) with
            {
                Members = (_, asset) => NamesIn(asset),
            };

        private IEnumerable<string> NamesIn(Asset asset) =>
            asset.Details?.All.Where(detail => IsOf(detail)).Select(detail => detail.Name) ?? [];
    }
}
