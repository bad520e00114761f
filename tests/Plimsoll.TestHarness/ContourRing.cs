using System.Text.Json;

namespace Plimsoll.TestHarness;

/// <summary>The closed line that the contour command prints, measured without any of the product's code.</summary>
internal sealed class ContourRing(JsonElement contour)
{
    public double[][] Points { get; } = contour.GetProperty("points").Deserialize<double[][]>();

    public double Area => Math.Abs(Sides.Sum(side => (side.B[0] - side.A[0]) * (side.A[1] + side.B[1]) / 2));

    private IEnumerable<(double[] A, double[] B)> Sides => Points.Zip(Points.Skip(1).Append(Points[0]));

    /// <summary>Runs the contour command with these arguments.</summary>
    public static async Task<ContourRing> DrawAsync(params string[] arguments)
    {
        var outcome = await Cli.RunAsync(["contour", .. arguments, "--json"]);
        return new ContourRing(outcome.Succeeded().Json);
    }

    /// <summary>A point is inside if a ray from it crosses an odd number of sides.</summary>
    public bool Holds(double x, double y)
    {
        bool IsCrossed(double[] a, double[] b)
        {
            var spansY = (a[1] > y) != (b[1] > y);
            return spansY && x < a[0] + ((y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]));
        }

        return Sides.Count(side => IsCrossed(side.A, side.B)) % 2 == 1;
    }
}
