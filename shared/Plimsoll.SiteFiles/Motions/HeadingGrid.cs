using Plimsoll.Common;
using Plimsoll.Offshore.Motions;

namespace Plimsoll.SiteFiles.Motions;

/// <summary>
/// Gathers a file's values by heading, frequency and mode, and checks that they fill a grid all round.
/// </summary>
/// <param name="path">The file.</param>
/// <param name="countsFromBow">Whether its angles are where the waves come from, so that 0 is a head sea.</param>
internal sealed class HeadingGrid<T>(string path, bool countsFromBow)
{
    private const int MostHeadings = 361;
    private const int MostFrequencies = 2000;
    private const double WidestGap = 90;

    // Headings that were written in radians come out a little off whole degrees.
    private const int HeadingDecimals = 1;

    private readonly Dictionary<(double Heading, double Frequency, int Mode), (double Written, T Value)> cells = [];

    /// <summary>As <see cref="ResponseTable"/> counts them.</summary>
    public double[] Headings => field ??= [.. cells.Keys.Select(key => key.Heading).Distinct().Order()];

    public double[] Frequencies => field ??= [.. cells.Keys.Select(key => key.Frequency).Distinct().Order()];

    public int[] Modes => field ??= [.. cells.Keys.Select(key => key.Mode).Distinct().Order()];

    /// <exception cref="BadInputException">The same place has been given before.</exception>
    public void Add(double heading, double frequency, int mode, T value, int line)
    {
        var rounded = Math.Round(countsFromBow ? 180 - heading : heading, HeadingDecimals);
        var key = (ResponseTable.Wrap(rounded) + 0.0, frequency, mode);

        // A table may close its circle, with 360 as well as 0.
        if (!cells.TryAdd(key, (heading, value)) && cells[key].Written == heading)
        {
            throw new BadInputException(
                $"{path}:{line}: heading {heading:g4} at {Math.Tau / frequency:g4} s is given twice. "
                    + "Keep one draught, speed and body in a file."
            );
        }
    }

    /// <exception cref="BadInputException">The grid is too large or too small, or has a hole.</exception>
    public void Check()
    {
        if (Frequencies.Length is < 2 or > MostFrequencies || Headings.Length > MostHeadings)
        {
            throw new BadInputException(
                $"{path}: it must have 2 to {MostFrequencies} periods, and at most {MostHeadings} headings."
            );
        }

        CheckAllRound();
        var places = Headings.SelectMany(_ => Frequencies, (heading, frequency) => (heading, frequency));
        foreach (var (heading, frequency) in places)
        {
            if (Array.Exists(Modes, mode => !cells.ContainsKey((heading, frequency, mode))))
            {
                throw new BadInputException(
                    $"{path}: it lacks a value for heading {(countsFromBow ? 180 - heading : heading):g4} at "
                        + $"{Math.Tau / frequency:g4} s. Every heading needs every period, for every mode."
                );
            }
        }
    }

    /// <summary>The value at a place; the default for a mode that the file lacks.</summary>
    public T At(double heading, double frequency, int mode = 0) =>
        cells.GetValueOrDefault((heading, frequency, mode)).Value;

    private void CheckAllRound()
    {
        var isHalf = Headings[^1] <= 180;
        double[] closed = isHalf ? [-Headings[0], .. Headings, 360 - Headings[^1]] : [.. Headings, Headings[0] + 360];
        if (closed.Zip(closed[1..], (one, next) => next - one).Max() > WidestGap)
        {
            var listed = string.Join(", ", cells.Values.Select(cell => $"{cell.Written:g4}").Distinct().Take(20));
            throw new BadInputException(
                $"{path}: its headings ({listed}) must run from 0 to 180 degrees or all round, at most {WidestGap} "
                    + "apart. If they are in radians, name their column 'heading (rad)'."
            );
        }
    }
}
