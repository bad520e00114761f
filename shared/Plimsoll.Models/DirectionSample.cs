using System.Text.Json.Serialization;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Models;

/// <summary>
/// Observed steps from which directions are drawn. A direction is an angle, with no low or high end, so it stays out of
/// the margins and the vine: it is taken from a step of like severity. Turning the compass then turns every draw.
/// </summary>
/// <param name="Read">The variables of the assets that it serves.</param>
/// <param name="Variables">The variable of each column. If the first is no direction, the rows rise with it.</param>
/// <param name="Columns">The values in each row; NaN where one that only helps is missing.</param>
internal sealed record DirectionSample(
    [property: JsonPropertyName("read")] SeaVariable[] Read,
    [property: JsonPropertyName("variables")] SeaVariable[] Variables,
    [property: JsonPropertyName("columns")] double[][] Columns
)
{
    // The severest rows are all kept, up to this many. Below them, ever fewer are.
    private const int SeverestRows = 96;
    private const int RowsWithoutSeverity = 512;

    // A direction comes from among this many rows of like severity: from the one of a few that is most like the sea.
    private const int AlikeRows = 64;
    private const int Candidates = 3;

    private const double FullTurn = 360;
    private const double DirectionScale = 60;

    // The mean square of the distance between two unrelated values, in standard deviations.
    private const double UnknownSquaredDistance = 2;

    private readonly double[] spreads = Array.ConvertAll(Columns, column =>
        1e-9 + MathNet.Numerics.Statistics.Statistics.PopulationStandardDeviation(column.Where(double.IsFinite))
    );

    /// <summary>The directions that it has for its assets.</summary>
    [JsonIgnore]
    public IEnumerable<SeaVariable> Directions => Read.Where(SeaVariables.IsDirection);

    /// <returns>Null if the variables hold no direction, or were observed together in too few steps.</returns>
    public static DirectionSample? From(SeaRecord record, SeaVariable[] read, int fewestRows)
    {
        if (!read.Any(SeaVariables.IsDirection))
        {
            return null;
        }

        SeaVariable[] variables = [.. read.OrderBy(SeaVariables.IsDirection).Union(record.Variables)];
        var needed = Array.ConvertAll(read, variable => record[variable]);
        int[] rows =
        [
            .. Enumerable
                .Range(0, record.Times.Length)
                .Where(row => Array.TrueForAll(needed, column => !double.IsNaN(column[row]))),
        ];
        if (rows.Length < fewestRows)
        {
            return null;
        }

        var kept = variables[0].IsDirection()
            ? Rows.Thinned(rows, RowsWithoutSeverity)
            : BySeverity(rows, record[variables[0]]);
        return new DirectionSample(
            read,
            variables,
            Array.ConvertAll(variables, variable => Array.ConvertAll(kept, row => record[variable][row]))
        );
    }

    /// <summary>Gives a sea, by slot, the directions that it lacks.</summary>
    /// <param name="sea">The sea; NaN where it lacks a variable.</param>
    /// <param name="evenly">A number from 0 to 1 that runs evenly over the draws.</param>
    /// <param name="tails">Light takes the observed directions as they are, and heavy scatters them widely.</param>
    /// <param name="isIndependent">Whether to pay no heed to the sea's other variables.</param>
    /// <param name="random">The source of the scatter.</param>
    public void Fill(Span<double> sea, double evenly, TailCase tails, bool isIndependent, RandomStream random)
    {
        var row = isIndependent ? AnyRow(evenly) : LikeRow(sea, evenly, random);

        // A side that these few rows do not show is not impossible.
        var (scatterDegrees, shareFromAnySide) = tails switch
        {
            TailCase.Light => (0, 0),
            TailCase.Heavy => (14, 0.05),
            _ => (4, 0.005),
        };
        var isFromAnySide = random.Uniform() < shareFromAnySide;
        var turn = isFromAnySide ? FullTurn * random.Uniform() : scatterDegrees * random.Normal();
        for (var column = 0; column < Read.Length; column++)
        {
            var slot = (int)Variables[column];
            if (Variables[column].IsDirection() && double.IsNaN(sea[slot]))
            {
                var direction = Columns[column][row] + turn;
                sea[slot] = direction - (FullTurn * Math.Floor(direction / FullTurn));
            }
        }
    }

    private static int[] BySeverity(int[] rows, double[] severity)
    {
        var order = Ranks.Sort(Array.ConvertAll(rows, row => severity[row])).Order;
        var kept = new List<int>();
        for (var rank = 0.0; rank < rows.Length; rank += Math.Max(1, rank / SeverestRows))
        {
            kept.Add(rows[order[rows.Length - 1 - (int)rank]]);
        }

        kept.Reverse();
        return [.. kept];
    }

    // Undoes the thinning of the milder rows, so that every observed step is as likely.
    private int AnyRow(double evenly)
    {
        var count = Columns[0].Length;
        if (Variables[0].IsDirection() || count <= SeverestRows)
        {
            return (int)(evenly * count);
        }

        var rank = evenly * SeverestRows * Math.Exp((count - SeverestRows) / (double)SeverestRows);
        var fromTop = rank < SeverestRows ? rank : SeverestRows * (1 + Math.Log(rank / SeverestRows));
        return Math.Max(0, count - 1 - (int)fromTop);
    }

    private int LikeRow(ReadOnlySpan<double> sea, double evenly, RandomStream random)
    {
        var count = Columns[0].Length;
        var hasSeverity = !Variables[0].IsDirection();
        var width = hasSeverity ? Math.Min(AlikeRows, count) : count;
        var place = hasSeverity ? Piecewise.CountBelow(Columns[0], sea[(int)Variables[0]]) : 0;
        var first = Math.Clamp(place - (width / 2), 0, count - width);
        var best = first + (int)(evenly * width);
        var nearest = Distance(sea, best);
        for (var candidate = 1; candidate < Candidates && nearest > 0; candidate++)
        {
            var row = first + (int)(random.Uniform() * width);
            var distance = Distance(sea, row);
            if (distance < nearest)
            {
                best = row;
                nearest = distance;
            }
        }

        return best;
    }

    // In all the variables that the sea has, but for the severity.
    private double Distance(ReadOnlySpan<double> sea, int row)
    {
        var sum = 0.0;
        for (var column = 1; column < Variables.Length; column++)
        {
            var value = sea[(int)Variables[column]];
            if (double.IsNaN(value))
            {
                continue;
            }

            var apart = value - Columns[column][row];
            apart = Variables[column].IsDirection()
                ? Math.IEEERemainder(apart, FullTurn) / DirectionScale
                : apart / spreads[column];
            sum += double.IsNaN(apart) ? UnknownSquaredDistance : apart * apart;
        }

        return sum;
    }
}
