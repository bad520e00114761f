using System.Globalization;
using Plimsoll.Feeds.Text;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.TestHarness;

internal static class Copulas
{
    /// <summary>A copula as the reference table writes it: a family, and parameters between semicolons.</summary>
    public static PairCopula Of(string family, string parameters, int rotation = 0)
    {
        var index = Array.FindIndex(CopulaFamilies.Names, name => name.StartsWith(family, StringComparison.Ordinal));
        var values = parameters.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(Number);
        return new PairCopula((CopulaFamily)index, [.. values], rotation);
    }

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static (CopulaColumn U, CopulaColumn V) Ranked(this PairCopula copula, int rows, Random random)
    {
        PairCopula[] onlyTree = [copula];
        var columns = new Vine([0, 1], [onlyTree]).Sample(rows, random);
        return (new(Ranks.Uniform(columns[0])), new(Ranks.Uniform(columns[1])));
    }

    /// <summary>Draws, by column of the data.</summary>
    public static double[][] Sample(this Vine vine, int rows, Random random)
    {
        var draws = Enumerable
            .Range(0, rows)
            .Select(_ => Array.ConvertAll(vine.Order, _ => random.NextDouble()))
            .ToList();
        foreach (var draw in draws)
        {
            vine.Draw(draw);
        }

        return
        [
            .. Rows.Transposed(draws).Zip(vine.Order).OrderBy(column => column.Second).Select(column => column.First),
        ];
    }

    /// <summary>The columns of a reference file of pseudo-observations, such as a3-train.</summary>
    public static double[][] Reference(string name)
    {
        var text = TextFile.Read(TestData.Path($"reference/vines/{name}.csv.gz"), 1 << 24).Text;
        var lines = text.Trim().Split('\n').Skip(1);
        return Rows.Transposed([.. lines.Select(line => line.Split(',').Skip(1).Select(Number).ToArray())]);
    }
}
