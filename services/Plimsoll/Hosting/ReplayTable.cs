using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Web.Reports;

namespace Plimsoll.Hosting;

/// <summary>The table that a replay prints: each asset's worst step, and its main figures at the end.</summary>
internal static class ReplayTable
{
    private static readonly FigureDefinition[] SeaStateFigures =
    [
        Catalogue.PfWindow,
        Catalogue.PfYear,
        Catalogue.Resilience,
        Catalogue.PipePf,
        Catalogue.PipePfYear,
        Catalogue.PipeResilience,
        Catalogue.RiserDamage,
        Catalogue.RiserYearsLeft,
    ];

    private static readonly FigureDefinition[] SensorFigures =
    [
        Catalogue.GaidaiLevel,
        Catalogue.GaidaiPfYear,
        Catalogue.FatigueUsed,
        Catalogue.FatigueYearsLeft,
    ];

    /// <summary>The heading, and then a row for each figure that is worth showing.</summary>
    public static List<string[]> Rows(ReplaySummary summary, Site site)
    {
        List<string[]> rows =
        [
            ["asset", "figure", "value", "95% interval", "at", "status"],
        ];
        foreach (var asset in summary.Assets)
        {
            var shown = ListEntries(asset, site).Where(entry => entry.IsWorthShowing);
            rows.AddRange(shown.Select(entry => entry.Cells(asset.Name)));
        }

        return rows;
    }

    private static List<RowFigure> ListEntries(AssetSummary asset, Site site)
    {
        var entries = new List<RowFigure>();
        if (asset.Last is not null)
        {
            entries.Add(new RowFigure("worst", Catalogue.PfNow, asset.Worst.FirstOrDefault() ?? asset.Last));
        }

        var hasGaidaiOfSensors = asset.Sensors?[Catalogue.GaidaiHours.Column] is not null;
        entries.AddRange(LastEntries(asset.Last, site.Horizons.Select(horizon => horizon.Figure)));
        entries.AddRange(LastEntries(asset.Last, SeaStateFigures));
        entries.AddRange(LastEntries(hasGaidaiOfSensors ? asset.Sensors : asset.Last, [Catalogue.GaidaiPf]));
        entries.AddRange(LastEntries(asset.Sensors, SensorFigures));
        return entries;
    }

    private static IEnumerable<RowFigure> LastEntries(
        Dictionary<string, object?>? row,
        IEnumerable<FigureDefinition> figures
    )
    {
        if (row is null)
        {
            return [];
        }

        return figures.Select(figure => new RowFigure("last", figure, row));
    }

    /// <summary>One figure of one row.</summary>
    /// <param name="Which">Which of the asset's rows it is: "worst" or "last".</param>
    /// <param name="Figure">Which of the row's figures is shown.</param>
    /// <param name="Row">The row, as the API gives it.</param>
    private sealed record RowFigure(string Which, FigureDefinition Figure, Dictionary<string, object?> Row)
    {
        /// <summary>An unknown figure is left out if the asset was never meant to have it.</summary>
        public bool IsWorthShowing
        {
            get
            {
                var remarks = Remarks;
                var hasNoLimitStates = remarks is [var only] && only.Reason == Reason.NoLimitStates;
                return Value is not null || (remarks.Length > 0 && !hasNoLimitStates);
            }
        }

        private double? Value => Row.GetValueOrDefault(Figure.Column) as double?;

        private Remark[] Remarks => [.. ((RowStatus)Row["status"]!).NotesOn(Figure.Column).Select(note => note.Remark)];

        public string[] Cells(string asset)
        {
            var value = Value is null ? "unknown" : $"{Value:g3}";
            var interval = Row.GetValueOrDefault(Figure.Low) is double low ? $"{low:g3} to {Row[Figure.High]:g3}" : "";
            var status = string.Join<Remark>(' ', Remarks);
            return [asset, $"{Which} {Figure.Column}", value, interval, $"{Row["time"]}", status];
        }
    }
}
