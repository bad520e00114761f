using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Quality;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>
/// The stored form of a feed's observations: the values, and after them the marks that few of them have.
/// </summary>
internal static class StoredObservations
{
    private const string CheckedMark = "checked";

    private static readonly int CondemnedColumn = SeaVariables.Names.Length;
    private static readonly int CorrectedColumn = CondemnedColumn + 1;
    private static readonly int FirstCeilingColumn = CorrectedColumn + 1;

    private static readonly string[] Columns =
    [
        .. SeaVariables.Names,
        "condemned",
        "corrected",
        .. CollapseTest.Variables.Select(variable => $"{variable.Name()}_collapsed_below"),
    ];

    /// <param name="feed">The feed's key; null for a site's first feed.</param>
    public static SeriesKey SeriesOf(string? feed) =>
        new(feed is null ? "observations" : $"observations/{feed}", Columns);

    /// <summary>The spectra of the same observations, by their times.</summary>
    /// <inheritdoc cref="SeriesOf" path="/param"/>
    public static LogKey<MeasuredSpectrum> SpectraOf(string? feed) =>
        new(feed is null ? "spectra" : $"spectra/{feed}")
        {
            Codec = new(spectrum => spectrum.Bytes, MeasuredSpectrum.Decode),
        };

    public static Observation FromRow(SeriesRow row, string? feed) =>
        new(row.Key, row.Values[..CondemnedColumn], Checked: row.Text == CheckedMark)
        {
            Feed = feed,
            FlaggedByProvider = MaskIn(row.Values[CondemnedColumn]),
            Corrected = MaskIn(row.Values[CorrectedColumn]),
            CollapsedBelow = CeilingsIn(row),
        };

    public static SeriesRow ToRow(Observation observation)
    {
        var text = observation.Checked ? CheckedMark : "";
        if (observation is { FlaggedByProvider: 0, Corrected: 0, CollapsedBelow: null })
        {
            return new SeriesRow(observation.Time, observation.Values, text);
        }

        double[] values =
        [
            .. observation.Values,
            Cell(observation.FlaggedByProvider),
            Cell(observation.Corrected),
            .. CollapseTest.Variables.Select(variable => observation.CollapsedBelow?[(int)variable] ?? double.NaN),
        ];
        return new SeriesRow(observation.Time, values, text);
    }

    private static double Cell(int mask) => mask == 0 ? double.NaN : mask;

    private static int MaskIn(double cell) => double.IsNaN(cell) ? 0 : (int)cell;

    private static double[]? CeilingsIn(SeriesRow row)
    {
        double[]? ceilings = null;
        for (var place = 0; place < CollapseTest.Variables.Length; place++)
        {
            var ceiling = row.Values[FirstCeilingColumn + place];
            if (!double.IsNaN(ceiling))
            {
                ceilings ??= SeaVariables.Unknown();
                ceilings[(int)CollapseTest.Variables[place]] = ceiling;
            }
        }

        return ceilings;
    }
}
