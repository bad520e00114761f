using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Wording;
using Plimsoll.Feeds.Text;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Vines;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Fits;

/// <summary>Complete rows of some variables, by column.</summary>
/// <param name="Names">The name of each column.</param>
/// <param name="Columns">The values, in the order of the record.</param>
/// <param name="Climate">The sea states that the columns were taken from; null for those of a plain table.</param>
internal sealed record FitData(string[] Names, double[][] Columns, RecordedClimate? Climate)
{
    private const int FewestRows = 30;

    public int RowCount => Columns[0].Length;

    /// <summary>The same rows with each direction opened at its cut. A column that is no direction has none.</summary>
    public FitData Opened(CompassCut?[] cuts) =>
        this with
        {
            Columns =
            [
                .. Columns.Zip(cuts, (column, cut) => cut is { } at ? Array.ConvertAll(column, at.Open) : column),
            ],
        };

    /// <param name="climate">The sea states.</param>
    /// <param name="names">The variables to take; null for the default ones.</param>
    /// <exception cref="BadInputException">A name is unknown, or too few hours have all the variables.</exception>
    public static FitData FromClimate(RecordedClimate climate, string[]? names)
    {
        var variables = names is null ? climate.DefaultVariables() : StandardVariables.Require(names);
        var complete = climate.CompleteSteps(variables, FewestRows);
        return new FitData(Array.ConvertAll(variables, SeaVariables.Name), complete.Columns, climate);
    }

    /// <param name="source">The file that a message names.</param>
    /// <param name="names">The name of each column.</param>
    /// <param name="rows">The rows, which are taken as they stand.</param>
    /// <exception cref="BadInputException">The table is too short or too wide, or a column is constant.</exception>
    public static FitData FromTable(string source, string[] names, List<double[]> rows)
    {
        if (rows.Count < FewestRows || names.Length is 0 or > Vine.MaxDimension)
        {
            var size = $"{Phrases.Count(rows.Count, "whole row")} of {Phrases.Count(names.Length, "column")}";
            throw new BadInputException(
                $"{source}: it has {size}. "
                    + $"A fit needs at least {FewestRows} rows, and from 1 to {Vine.MaxDimension} columns."
            );
        }

        var columns = Rows.Transposed(rows);
        var constant = Array.FindIndex(columns, column => column.Min() == column.Max());
        if (constant >= 0)
        {
            throw new BadInputException($"{source}: {TextFile.Excerpt(names[constant])} is the same in every row.");
        }

        return new FitData(names, columns, Climate: null);
    }
}
