using Plimsoll.Domain.Sea;

namespace Plimsoll.Ingest.Parts;

/// <summary>
/// Brings the parts of a step within their limit. The extremes stay, each with its own share, and an even selection of
/// the other parts stands for the rest of the step.
/// </summary>
internal static class PartThinning
{
    /// <summary>A day of ten-minute data. The extremes come to about a hundred at most, which leaves room.</summary>
    public const int MostParts = 144;

    private const int Sectors = 12;
    private const int PeriodBands = 15;
    private const double SectorDegrees = 360.0 / Sectors;
    private const double PeriodBandSeconds = 2;

    // A weak side or a resonance feels the strongest weather of its own sector or band, however mild beside the rest.
    private static readonly Banding[] Bandings =
    [
        new(SeaVariable.Hs, SeaVariable.WaveDir, SectorDegrees, Sectors),
        new(SeaVariable.WindSpeed, SeaVariable.WindDir, SectorDegrees, Sectors),
        new(SeaVariable.CurrentSpeed, SeaVariable.CurrentDir, SectorDegrees, Sectors),
        new(SeaVariable.Hs, SeaVariable.Tp, PeriodBandSeconds, PeriodBands),
        new(SeaVariable.Hs, SeaVariable.Tz, PeriodBandSeconds, PeriodBands),
    ];

    /// <param name="parts">More than <see cref="MostParts"/>, in time order.</param>
    public static SeaPart[] Thin(List<SeaPart> parts)
    {
        var extremes = Extremes(parts);
        var others = parts.Where(part => !extremes.Contains(part)).ToList();
        var runLength = (int)Math.Ceiling((double)others.Count / (MostParts - extremes.Count));
        var selection = others
            .Chunk(runLength)
            .Select(run => run[run.Length / 2] with { Share = run.Sum(part => part.Share) });
        return [.. extremes.Concat(selection).OrderBy(part => part.Time)];
    }

    private static HashSet<SeaPart> Extremes(List<SeaPart> parts)
    {
        var extremes = new HashSet<SeaPart> { parts[^1] };
        bool IsKnown(SeaVariable variable) => !double.IsNaN(parts[0].Values[(int)variable]);

        foreach (var variable in SeaVariables.All.Where(variable => IsKnown(variable) && !variable.IsDirection()))
        {
            extremes.Add(parts.MaxBy(part => part.Values[(int)variable])!);
            extremes.Add(parts.MinBy(part => part.Values[(int)variable])!);
        }

        foreach (var banding in Bandings.Where(banding => IsKnown(banding.Strength) && IsKnown(banding.By)))
        {
            foreach (var band in parts.GroupBy(banding.BandOf))
            {
                extremes.Add(band.MaxBy(part => part.Values[(int)banding.Strength])!);
            }
        }

        return extremes;
    }

    private sealed record Banding(SeaVariable Strength, SeaVariable By, double Width, int Count)
    {
        public int BandOf(SeaPart part)
        {
            var band = (int)Math.Floor(part.Values[(int)By] / Width);
            return By.IsDirection() ? ((band % Count) + Count) % Count : Math.Clamp(band, 0, Count - 1);
        }
    }
}
