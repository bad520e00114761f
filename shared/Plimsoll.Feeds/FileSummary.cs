namespace Plimsoll.Feeds;

/// <summary>What a data file holds. Counts cover every value that is not marked as missing, before quality control and with repeated times kept.</summary>
internal sealed record FileSummary(
    string Format, int Rows, int RepeatedTimes, string First, string Last, Dictionary<string, VariableSummary> Variables, int SkippedLines, int SkippedFields, SkippedPlace[] Skipped)
{
    public static FileSummary Of(FeedFile file)
    {
        var rows = file.Observations;
        var variables = new Dictionary<string, VariableSummary>();
        foreach (var variable in SeaVariables.All)
        {
            var values = rows.Select(row => row.Values[(int)variable]).Where(value => !double.IsNaN(value)).ToArray();
            if (values.Length > 0)
            {
                var flags = rows.CountBy(row => QualityControl.Flag(row, variable)).ToDictionary();
                var counts = new FlagCounts(flags.GetValueOrDefault(QualityFlag.Pass), flags.GetValueOrDefault(QualityFlag.Suspect), flags.GetValueOrDefault(QualityFlag.Fail));
                variables[variable.Name()] = new VariableSummary(values.Length, values.Min(), values.Max(), Math.Round(values.Sum(value => value / values.Length), 6), variable.Unit(), counts);
            }
        }

        return new FileSummary(
            file.Format,
            rows.Count,
            rows.Count - rows.DistinctBy(row => row.Time).Count(),
            IsoTime.Format(rows.Min(row => row.Time)),
            IsoTime.Format(rows.Max(row => row.Time)),
            variables,
            file.Damage.Lines,
            file.Damage.Fields,
            [.. file.Damage.Named.Select(place => new SkippedPlace(place.Line, place.Cause))]);
    }
}

internal sealed record VariableSummary(int Count, double Min, double Max, double Mean, string Unit, FlagCounts Flags);

internal sealed record FlagCounts(int Pass, int Suspect, int Fail);

internal sealed record SkippedPlace(int Line, string Cause);
