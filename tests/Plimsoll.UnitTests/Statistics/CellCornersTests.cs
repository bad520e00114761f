using System.Runtime.Intrinsics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.UnitTests.Statistics;

public class CellCornersTests
{
    [Fact]
    public void Each_lane_reads_a_bilinear_surface_in_its_own_cell()
    {
        static double Surface(int cell, double x, double y) => (10 * cell) + (2 * x) - (3 * y) + (cell * x * y);
        static Vector128<float> Corners(int cell) =>
            CellCorners.Cell(Surface(cell, 0, 0), Surface(cell, 0, 1), Surface(cell, 1, 0), Surface(cell, 1, 1));
        var cells = Enumerable.Range(0, 10).Select(Corners).ToArray();
        var numbers = Vector256.Create(7, 2, 9, 0, 4, 4, 1, 8);
        var xs = Vector512.Create(0, 0.1, 0.25, 0.4, 0.5, 0.7, 0.9, 1);
        var ys = Vector512.Create(0.3, 1, 0.8, 0, 0.6, 0.2, 0.45, 0.95);

        var found = new CellCorners(xs, ys).Interpolate(cells, numbers);

        for (var lane = 0; lane < Lane.Count; lane++)
        {
            Assert.Equal(Surface(numbers[lane], xs[lane], ys[lane]), found[lane], tolerance: 1e-4);
        }
    }
}
