namespace Plimsoll.Reliability.Studies;

/// <summary>The box in which a <see cref="DesignSearch"/> trusts its metamodel. The unit cube cuts it off.</summary>
internal sealed record TrustRegion(double[] Centre, double HalfWidth)
{
    public const double FirstHalfWidth = 0.5;

    // A design this far towards a side of the box is held back by that side, unless the side is the cube's own.
    private const double NearSideShare = 0.9;
    private const double NearCubeLow = 0.01;
    private const double NearCubeHigh = 0.99;

    // Rounding must not put a design on a side outside the box.
    private const double RoundingAllowance = 1.001;

    public static TrustRegion WholeCube(int dimension) => new([.. Enumerable.Repeat(0.5, dimension)], FirstHalfWidth);

    /// <summary>The design that lies a share of the way across the box in each variable.</summary>
    public double[] DesignAt(Func<int, double> share)
    {
        var design = new double[Centre.Length];
        for (var j = 0; j < design.Length; j++)
        {
            design[j] = double.Lerp(Math.Max(0, Centre[j] - HalfWidth), Math.Min(1, Centre[j] + HalfWidth), share(j));
        }

        return design;
    }

    /// <summary>A design on the scale where the box spans -1 to 1.</summary>
    public double[] Scale(double[] design) => [.. design.Zip(Centre, (x, middle) => (x - middle) / HalfWidth)];

    public bool Contains(double[] design) =>
        design.Zip(Centre, (x, middle) => Math.Abs(x - middle)).All(offset => offset <= HalfWidth * RoundingAllowance);

    public bool HoldsBack(double[] design)
    {
        for (var j = 0; j < design.Length; j++)
        {
            var isNearSide = Math.Abs(design[j] - Centre[j]) > NearSideShare * HalfWidth;
            if (isNearSide && design[j] is > NearCubeLow and < NearCubeHigh)
            {
                return true;
            }
        }

        return false;
    }
}
