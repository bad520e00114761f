using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Statistics;

public class PairCopulaTableTests
{
    [Fact]
    public void Every_family_and_rotation_matches_the_high_precision_table_out_to_its_corners()
    {
        var rows = File.ReadLines(TestData.Path("reference/paircopulas.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToList();

        var misses = rows.SelectMany(MissesInRow).ToList();

        Assert.Equal(2548, rows.Count);
        Assert.True(misses.Count == 0, $"{misses.Count} misses:\n{string.Join('\n', misses.Take(30))}");
    }

    /// <summary>A row of the table holds a family, a rotation, parameters, u and v, and then the results.</summary>
    private static IEnumerable<string> MissesInRow(string[] cells)
    {
        const int FirstResult = 5;

        var copula = Copulas.Of(cells[0], cells[2], (int)Copulas.Number(cells[1]));
        var u = Copulas.Number(cells[3]);
        var v = Copulas.Number(cells[4]);
        double[] results =
        [
            copula.Density(u, v),
            copula.Cdf(u, v),
            copula.VGivenU(v, u),
            copula.UGivenV(u, v),
            copula.InverseVGivenU(v, u),
            copula.InverseUGivenV(u, v),
            copula.KendallTau(),
        ];
        foreach (var (index, actual) in results.Index())
        {
            var column = FirstResult + index;
            var expected = Copulas.Number(cells[column]);

            // This is false for NaN too.
            var isNear = Math.Abs(actual - expected) <= 1e-9 + (1e-6 * Math.Abs(expected));
            if (!isNear)
            {
                yield return $"{string.Join(' ', cells[..FirstResult])}: column {column} is {actual}, not {expected}";
            }
        }
    }
}
