using System.Runtime.CompilerServices;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Feeds.Ndbc;

/// <summary>Collects the rows of an NDBC file as observations, and makes the checks that need all of them.</summary>
internal sealed class NdbcRows(string name, int expectedRows)
{
    private readonly List<ShortRow> shortRows = [];
    private List<Observation> observations = new(expectedRows);
    private List<string> stations = [];
    private bool spectrumHasFractions;

    // What the file holds if it turns out to be an archive of directions.
    private readonly DirectionalFile? namedDirections = DirectionalFile.ByName(name);
    private readonly Dictionary<long, MeasuredSpectrum?> asDirections = [];

    /// <param name="layout">The header that the row is under.</param>
    /// <param name="time">The row's Unix time.</param>
    /// <param name="numbers">The row's fields, NaN where there is no number.</param>
    /// <param name="line">The row's line in the file.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(NdbcHeader layout, long time, ReadOnlySpan<double> numbers, int line)
    {
        var values = SeaVariables.Unknown();
        foreach (ref var column in layout.Columns.AsSpan())
        {
            var written = column.Index < numbers.Length ? numbers[column.Index] : double.NaN;
            values[(int)column.Variable] = column.ToValue(written);
        }

        var spectrum =
            layout.Columns.Length == 0
                ? ReadSpectrum(layout, time, numbers[layout.FirstValue..].ToArray(), values)
                : null;
        if (numbers.Length < layout.Names.Length && !layout.IsRagged)
        {
            shortRows.Add(new ShortRow(observations.Count, line));
        }

        observations.Add(new Observation(time, values, layout.IsChecked) { Spectrum = spectrum });
    }

    /// <summary>Names the station of the row that was added last.</summary>
    public void AddStation(string station) => stations.Add(station);

    /// <exception cref="BadInputException">There is no row, or nothing says which directions the rows hold.</exception>
    public FeedFile ToFile(string format, Damage damage)
    {
        DropLoneShortRows(damage);
        var allNameStations = stations.Count == observations.Count;
        var file = new FeedFile(name, format, observations, damage) { Stations = allNameStations ? stations : [] };
        file.CheckHasRows();
        var holdsDirections = format == NdbcFormats.ArchiveSpectrum && IsDirectionalSpectrum();
        return holdsDirections ? AsDirections(file) : file;
    }

    private FeedFile AsDirections(FeedFile file)
    {
        if (namedDirections is null)
        {
            throw new BadInputException(
                $"{name}: this spectrum has only whole numbers, so it is one of NDBC's directional files, and only its "
                    + "name can say which. Keep NDBC's name, such as 41010d2019.txt.gz, or put swdir, swdir2, swr1 or "
                    + "swr2 in it. The densities are swden, with a w in the name."
            );
        }

        Observation Reread(Observation row) =>
            new(row.Time, SeaVariables.Unknown(), Checked: false)
            {
                Spectrum = asDirections.GetValueOrDefault(row.Time),
            };
        return file with { Format = namedDirections.Format, Observations = observations.ConvertAll(Reread) };
    }

    // The files of directional spectra have the layout of the densities, and hold whole degrees or hundredths.
    private bool IsDirectionalSpectrum() =>
        !spectrumHasFractions
        && (
            namedDirections is not null
            || observations.Exists(observation => observation.Values[(int)SeaVariable.Hs] > 0)
        );

    private MeasuredSpectrum? ReadSpectrum(NdbcHeader layout, long time, double[] row, double[] values)
    {
        // In a live file each value is followed by its frequency. Before the densities stands the frequency that
        // separates swell from wind sea.
        double[] EveryOtherFrom(int first) => [.. row.Skip(first).Where((_, i) => i % 2 == 0)];
        if (layout.Directions is { } directions)
        {
            return directions.ToSpectrum(EveryOtherFrom(1), EveryOtherFrom(0), isInHundredths: false);
        }

        spectrumHasFractions |= Array.Exists(row, value => value % 1 > 0);
        var written = layout.IsRagged ? EveryOtherFrom(1) : row[..Math.Min(row.Length, layout.Frequencies.Length)];
        var hertz = layout.IsRagged ? EveryOtherFrom(2) : layout.Frequencies[..written.Length];
        asDirections[time] = namedDirections?.ToSpectrum(hertz, written, isInHundredths: true);
        Spectrum.Reduce(hertz, written, values);
        return values[(int)SeaVariable.Hs] > 0 ? MeasuredSpectrum.From(hertz, written) : null;
    }

    // In the year that TIDE joined, months of rows lack it. A short row on its own has lost some other field, which
    // would shift a period into the column of the wave height.
    private void DropLoneShortRows(Damage damage)
    {
        if (observations.Count <= 1)
        {
            return;
        }

        var dropped = new HashSet<int>();
        for (var i = shortRows.Count - 1; i >= 0; i--)
        {
            var (index, line) = shortRows[i];
            var followsShortRow = i > 0 && shortRows[i - 1].Index == index - 1;
            var precedesShortRow = i + 1 < shortRows.Count && shortRows[i + 1].Index == index + 1;
            if (!followsShortRow && !precedesShortRow)
            {
                damage.SkipLine(line, "the line has one field fewer than its neighbours; skipped.");
                dropped.Add(index);
            }
        }

        if (dropped.Count > 0)
        {
            observations = [.. observations.Where((_, index) => !dropped.Contains(index))];
            stations = [.. stations.Where((_, index) => !dropped.Contains(index))];
        }
    }

    /// <summary>A row with one field fewer than its header: its index among the observations, and its line.</summary>
    private readonly record struct ShortRow(int Index, int Line);
}
