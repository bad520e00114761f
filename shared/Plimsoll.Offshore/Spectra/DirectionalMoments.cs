using System.Numerics;

namespace Plimsoll.Offshore.Spectra;

/// <summary>
/// What a buoy measures of the directions in one band: the first two Fourier moments of their distribution. Angles are
/// where the waves come from, in degrees clockwise from north. A number that is not known is NaN.
/// </summary>
/// <param name="Alpha1">The mean direction.</param>
/// <param name="Alpha2">The principal direction.</param>
/// <param name="R1">The length of the first moment, from 0 to 1.</param>
/// <param name="R2">The length of the second.</param>
internal readonly record struct DirectionalMoments(double Alpha1, double Alpha2, double R1, double R2)
{
    // Beyond these the peaks would be narrower than a bin, or the moments those of no distribution at all.
    private const double MostR1 = 0.99;
    private const double MostSecondReflection = 0.98;

    private static readonly double[] Cosines = Harmonic(1, double.CosPi);
    private static readonly double[] Sines = Harmonic(1, double.SinPi);
    private static readonly double[] DoubleCosines = Harmonic(2, double.CosPi);
    private static readonly double[] DoubleSines = Harmonic(2, double.SinPi);

    /// <summary>Whether they give a distribution, for which the first moment is enough.</summary>
    public bool HasSpread => double.IsFinite(Alpha1) && R1 is >= 0 and <= 1;

    /// <summary>
    /// The share of each degree of the compass, by the maximum entropy method of Lygre and Krogstad (1986). Unlike the
    /// plain Fourier series it is never negative, and unlike the weighted one it keeps the moments.
    /// </summary>
    /// <exception cref="InvalidOperationException">The first moment is not known.</exception>
    public double[] Shares()
    {
        if (!HasSpread)
        {
            throw new InvalidOperationException("A distribution needs Alpha1, and an R1 from 0 to 1.");
        }

        var c1 = Complex.FromPolarCoordinates(Math.Min(R1, MostR1), double.DegreesToRadians(Alpha1));
        var hasSecond = double.IsFinite(Alpha2) && R2 is >= 0 and <= 1;
        var c2 = hasSecond ? Complex.FromPolarCoordinates(R2, double.DegreesToRadians(2 * Alpha2)) : c1 * c1;

        // In this order, Levinson's, the first moment is kept even where the second has to give way.
        var p2 = (c2 - (c1 * c1)) / (1 - (c1.Magnitude * c1.Magnitude));
        p2 *= Math.Min(1, MostSecondReflection / p2.Magnitude);
        var p1 = c1 - (p2 * Complex.Conjugate(c1));
        return Evaluate(p1, p2);
    }

    // 1 / |1 - p1 exp(-iθ) - p2 exp(-2iθ)|², scaled to sum to 1. The bins fill whole vectors of any width.
    private static double[] Evaluate(Complex p1, Complex p2)
    {
        var shares = new double[Spreading.Bins];
        var total = Vector<double>.Zero;
        for (var bin = 0; bin < shares.Length; bin += Vector<double>.Count)
        {
            var cos = new Vector<double>(Cosines, bin);
            var sin = new Vector<double>(Sines, bin);
            var cos2 = new Vector<double>(DoubleCosines, bin);
            var sin2 = new Vector<double>(DoubleSines, bin);
            var real = Vector<double>.One - (p1.Real * cos) - (p1.Imaginary * sin);
            real -= (p2.Real * cos2) + (p2.Imaginary * sin2);
            var imaginary = (p1.Real * sin) - (p1.Imaginary * cos) + (p2.Real * sin2) - (p2.Imaginary * cos2);
            var weights = Vector<double>.One / ((real * real) + (imaginary * imaginary));
            weights.CopyTo(shares, bin);
            total += weights;
        }

        var scale = 1 / Vector.Sum(total);
        for (var bin = 0; bin < shares.Length; bin += Vector<double>.Count)
        {
            (scale * new Vector<double>(shares, bin)).CopyTo(shares, bin);
        }

        return shares;
    }

    private static double[] Harmonic(int order, Func<double, double> ofHalfTurns) =>
        [.. Enumerable.Range(0, Spreading.Bins).Select(degrees => ofHalfTurns(order * degrees / 180.0))];
}
