using System.Globalization;
using Plimsoll.Feeds.Text;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.TestHarness;

internal static class Copulas
{
    /// <summary>A copula as the reference table writes it: a family, and parameters between semicolons.</summary>
    public static PairCopula Of(string family, string parameters, int rotation = 0) =>
        new(
            (CopulaFamily)
                Array.FindIndex(CopulaFamilies.Names, name => name.StartsWith(family, StringComparison.Ordinal)),
            [.. parameters.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(Number)],
            rotation
        );

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static (CopulaColumn U, CopulaColumn V) Ranked(this PairCopula copula, int rows, Random random)
    {
        var columns = new Vine(
            [0, 1],
            [
                [copula],
            ]
        ).Sample(rows, random);
        return (new(Ranks.Uniform(columns[0])), new(Ranks.Uniform(columns[1])));
    }

    /// <summary>Draws, by column of the data.</summary>
    public static double[][] Sample(this Vine vine, int rows, Random random)
    {
        var draws = Enumerable
            .Range(0, rows)
            .Select(_ => Array.ConvertAll(vine.Order, _ => random.NextDouble()))
            .ToList();
        draws.ForEach(u => vine.Draw(u));
        return
        [
            .. Rows.Transposed(draws).Zip(vine.Order).OrderBy(column => column.Second).Select(column => column.First),
        ];
    }

    /// <summary>The columns of a reference file of pseudo-observations, such as a3-train.</summary>
    public static double[][] Reference(string name) =>
        Rows.Transposed([
            .. TextFile
                .Read(TestData.Path($"reference/vines/{name}.csv.gz"), 1 << 24)
                .Text.Trim()
                .Split('\n')
                .Skip(1)
                .Select(line => line.Split(',').Skip(1).Select(Number).ToArray()),
        ]);
}
