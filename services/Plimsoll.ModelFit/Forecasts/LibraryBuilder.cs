using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.Forecasts;
using Plimsoll.Models.History;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.ModelFit.Forecasts;

/// <summary>
/// Makes a site's <see cref="AnalogueLibrary"/>. A short record is kept whole. Of a long one, stretches are kept evenly
/// through the years, the stormy ones more often and with less weight.
/// </summary>
internal sealed class LibraryBuilder
{
    // Paths of a single driver need no more than the shapes of some storms.
    private const int MostRows = 16_000;
    private const int MostStarts = 4_000;
    private const int ShareForOneVariable = 4;

    private const int LeastStretchRows = 240;
    private const int LeastPathsInStretch = 3;
    private const int LongestHeldGap = 3;

    // A stretch's chance of being kept goes with this, plus a power of its peak over the usual peak.
    private const double MeritOfCalm = 0.5;
    private const double MeritPower = 3;

    // A path must follow one stretch for this long. Beyond, it may run on into the next, as a sample of the climate.
    private const long LeastUnbroken = Duration.Day;

    // Memory is measured from one row to the next, and to this many rows on.
    private const int LaterLag = 8;

    private static readonly SeaVariable[] Helpers = [SeaVariable.Hs, SeaVariable.WindSpeed, SeaVariable.WindDir];

    private readonly SeaRecord record;
    private readonly MovingScale[] scales;
    private readonly int pathColumns;
    private readonly long spacing;

    private LibraryBuilder(SeaRecord record, MovingScale[] pathScales, long spacing)
    {
        this.record = record;
        this.spacing = spacing;
        pathColumns = pathScales.Length;
        var helpers = Helpers
            .Except(pathScales.Select(scale => scale.Variable))
            .Where(variable => pathColumns > 1 && Array.Exists(record[variable], double.IsFinite));
        scales = [.. pathScales, .. helpers.Select(variable => WeatherTraining.ScaleOf(variable, record))];
    }

    /// <param name="record">Every observation, with a column for each of the scales and each predictor.</param>
    /// <param name="scales">The variables of the paths.</param>
    /// <param name="spacing">The seconds from one row to the next.</param>
    /// <param name="stops">How many stops a path has.</param>
    /// <exception cref="FitException">The variables were never observed together for two rows on end.</exception>
    public static AnalogueLibrary Build(SeaRecord record, MovingScale[] scales, long spacing, int stops)
    {
        var builder = new LibraryBuilder(record, scales, spacing);
        var share = scales.Length > 1 ? 1 : ShareForOneVariable;
        var runs = builder.Runs();
        var stretchRows = Math.Max(LeastStretchRows, LeastPathsInStretch * stops);
        var stretches = runs.SelectMany(run => run.Chunk(stretchRows)).ToList();
        var unbroken = (int)Math.Clamp(LeastUnbroken / spacing, 1, stops);
        var longEnough = stretches.FindAll(stretch => stretch.Length > 2 * unbroken);
        if (longEnough.Sum(stretch => stretch.Length) < stretches.Sum(stretch => stretch.Length) / 2)
        {
            unbroken = 1;
            longEnough = stretches.FindAll(stretch => stretch.Length > 1);
        }

        if (longEnough.Count == 0)
        {
            throw new FitException("no two observations follow each other");
        }

        return builder.Pack(builder.Choose(longEnough, MostRows / share), unbroken, MostStarts / share);
    }

    // The unbroken runs of the record on the grid. Each place holds the rows of the record that fall in it.
    private List<List<Range>> Runs()
    {
        var columns = Array.ConvertAll(scales[..pathColumns], scale => record[scale.Variable]);
        var runs = new List<List<Range>>();
        var lastPlace = long.MinValue / 2;
        for (var row = 0; row < record.Times.Length; row++)
        {
            if (!IsComplete(columns, row))
            {
                continue;
            }

            var place = IsoTime.Floor(record.Times[row], spacing) / spacing;
            if (place == lastPlace)
            {
                runs[^1][^1] = runs[^1][^1].Start..(row + 1);
                continue;
            }

            if (place - lastPlace > LongestHeldGap + 1)
            {
                runs.Add([]);
            }
            else
            {
                runs[^1].AddRange(Enumerable.Repeat(runs[^1][^1], (int)(place - lastPlace - 1)));
            }

            runs[^1].Add(row..(row + 1));
            lastPlace = place;
        }

        return runs;
    }

    private static bool IsComplete(double[][] columns, int row)
    {
        var sum = 0.0;
        foreach (var column in columns)
        {
            sum += column[row];
        }

        return !double.IsNaN(sum);
    }

    private List<(Range[] Places, double Weight)> Choose(List<Range[]> stretches, int mostRows)
    {
        var lead = scales[0].Variable;
        var hasStorms = !lead.IsDirection() && !lead.IsLevel();
        var values = record[lead];
        var peaks = stretches.ConvertAll(places => hasStorms ? places.Max(place => values[place.Start]) : 1);
        var usual = Math.Max(1e-9, peaks.Average());
        var merits = peaks.ConvertAll(peak => MeritOfCalm + Math.Pow(peak / usual, MeritPower));
        var rows = stretches.Sum(places => places.Length);
        var rate =
            rows <= mostRows
                ? double.MaxValue
                : mostRows / stretches.Zip(merits).Sum(pair => pair.First.Length * pair.Second);
        var chosen = new List<(Range[], double)>();
        var owed = 0.5;
        foreach (var (places, merit) in stretches.Zip(merits))
        {
            var chance = Math.Min(1, rate * merit);
            owed += chance;
            if (owed >= 1)
            {
                owed--;
                chosen.Add((places, 1 / chance));
            }
        }

        return chosen;
    }

    private AnalogueLibrary Pack(List<(Range[] Places, double Weight)> stretches, int unbroken, int mostStarts)
    {
        Range[] places = [.. stretches.SelectMany(stretch => stretch.Places)];
        var columns = Array.ConvertAll(scales, scale => ColumnOf(scale, places));
        var starts = new List<(int Row, double Weight)>();
        var first = 0;
        foreach (var (stretch, weight) in stretches)
        {
            starts.AddRange(Enumerable.Range(first, stretch.Length - unbroken).Select(row => (row, weight)));
            first += stretch.Length;
        }

        // An irrational stride meets every hour of the day alike.
        var share = (double)mostStarts / starts.Count;
        var kept = starts.Where((_, i) => i * Math.Sqrt(2) % 1 < share).ToList();

        // Starts are drawn at even strides, so this order spreads the draws over the veers, or else over the periods.
        var key = Array.FindIndex(scales[..pathColumns], scale => scale.Variable.IsDirection());
        key = key >= 0 ? key : pathColumns - 1;
        var lead = Math.Min(unbroken, LaterLag);
        kept = [.. kept.OrderBy(start => scales[key].Change(columns[key][start.Row], columns[key][start.Row + lead]))];
        return new AnalogueLibrary(
            [.. scales.Zip(columns, (scale, column) => PackWithMemory(scale, column))],
            [.. kept.Select(start => start.Row)],
            [.. kept.Select(start => (float)start.Weight)],
            (double)places.Length * spacing / Duration.Day
        );
    }

    // A place with several observations takes the highest of a height or a speed, and else the first.
    private double[] ColumnOf(MovingScale scale, Range[] places)
    {
        var values = record[scale.Variable];
        var takesHighest = scale.Variable.IsHeightOrSpeed();
        return Array.ConvertAll(places, place =>
        {
            var value = values[place.Start];
            foreach (var other in values.AsSpan(place))
            {
                value = takesHighest && other > value ? other : value;
            }

            return scale.From(value);
        });
    }

    private static LibraryColumn PackWithMemory(MovingScale scale, double[] values)
    {
        var known = Array.FindAll(values, double.IsFinite);
        double[][] components = scale.Variable.IsDirection()
            ? [Array.ConvertAll(known, x => double.CosPi(x / 180)), Array.ConvertAll(known, x => double.SinPi(x / 180))]
            : [known];
        foreach (var component in components)
        {
            Simd.Affine(component, 1, -component.DefaultIfEmpty().Average(), component);
        }

        double Covariance(int lag) =>
            known.Length <= lag ? 0 : components.Sum(component => Simd.Dot(component.AsSpan(lag), component));
        var variance = Covariance(0);
        var hasVaried = variance > 1e-12;
        var first = hasVaried ? Math.Clamp(Covariance(1) / variance, 0.01, 1) : 1;
        var later = hasVaried ? Math.Clamp(Covariance(LaterLag) / variance / first, 1e-6, 1) : 1;
        return LibraryColumn.Pack(scale, values, first, Math.Pow(later, 1.0 / (LaterLag - 1)));
    }
}
