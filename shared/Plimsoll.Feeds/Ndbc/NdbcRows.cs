using System.Runtime.CompilerServices;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Feeds.Ndbc;

/// <summary>Collects the rows of an NDBC file as observations, and makes the checks that need all of them.</summary>
internal sealed class NdbcRows(int expectedRows)
{
    private readonly List<ShortRow> shortRows = [];
    private List<Observation> observations = new(expectedRows);
    private List<string> stations = [];
    private bool spectrumHasFractions;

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

        if (layout.Columns.Length == 0)
        {
            ReduceSpectrum(layout, numbers[layout.FirstValue..].ToArray(), values);
        }

        if (numbers.Length < layout.Names.Length && !layout.IsRagged)
        {
            shortRows.Add(new ShortRow(observations.Count, line));
        }

        observations.Add(new Observation(time, values, layout.IsChecked));
    }

    /// <summary>Names the station of the row that was added last.</summary>
    public void AddStation(string station) => stations.Add(station);

    /// <exception cref="BadInputException">There is no row, or the rows are of a directional spectrum.</exception>
    public FeedFile ToFile(string name, string format, Damage damage)
    {
        DropLoneShortRows(damage);
        var allNameStations = stations.Count == observations.Count;
        var file = new FeedFile(name, format, observations, damage) { Stations = allNameStations ? stations : [] };
        file.CheckHasRows();
        if (format == NdbcFormats.ArchiveSpectrum && IsDirectionalSpectrum())
        {
            throw new BadInputException(
                $"{name}: this spectrum has only whole numbers, so it is one of NDBC's directional files. "
                    + "Use the densities: swden, with a w in its name."
            );
        }

        return file;
    }

    // The files of directional spectra have the layout of the densities, and hold whole degrees or hundredths.
    private bool IsDirectionalSpectrum() =>
        !spectrumHasFractions && observations.Exists(observation => observation.Values[(int)SeaVariable.Hs] > 0);

    private void ReduceSpectrum(NdbcHeader layout, double[] row, double[] values)
    {
        spectrumHasFractions |= Array.Exists(row, value => value % 1 > 0);
        if (layout.IsRagged)
        {
            // After the frequency that separates swell from wind sea, each density is followed by its frequency.
            double[] EveryOtherFrom(int first) => [.. row.Skip(first).Where((_, i) => i % 2 == 0)];
            Spectrum.Reduce(frequencies: EveryOtherFrom(2), densities: EveryOtherFrom(1), values);
        }
        else
        {
            var densities = row.AsSpan(0, Math.Min(row.Length, layout.Frequencies.Length));
            Spectrum.Reduce(layout.Frequencies, densities, values);
        }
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
