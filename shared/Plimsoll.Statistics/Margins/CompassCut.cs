using System.Numerics;

namespace Plimsoll.Statistics.Margins;

/// <summary>
/// Where the compass is cut open, so that directions can be fitted as numbers. The cut lies where the data are
/// sparsest, so it turns with them, and no fit depends on where north is.
/// </summary>
/// <param name="Start">The direction in degrees from which the opened compass runs for a full circle.</param>
internal readonly record struct CompassCut(double Start)
{
    private const double FullCircle = 360;

    // The density of the directions is smoothed by a normal kernel of about 10°, which these harmonics resolve.
    private const double KernelRadians = 0.175;
    private const int Harmonics = 18;

    /// <summary>The cut between two neighbouring directions at which their smoothed density is lowest.</summary>
    public static CompassCut Find(IEnumerable<double> directions)
    {
        var counts = directions.Select(OnCompass).CountBy(direction => direction).OrderBy(count => count.Key).ToList();
        var moments = new Complex[Harmonics];
        foreach (var (direction, count) in counts)
        {
            var turn = Complex.FromPolarCoordinates(1, double.DegreesToRadians(direction));
            Complex power = count;
            for (var k = 0; k < Harmonics; k++)
            {
                power *= turn;
                moments[k] += power;
            }
        }

        var smoothed = moments
            .Select((moment, k) => moment * Math.Exp(-Math.Pow((k + 1) * KernelRadians, 2) / 2))
            .ToArray();
        var next = counts.Skip(1).Select(count => count.Key).Append(counts[0].Key + FullCircle);
        var gaps = counts.Zip(next, (below, above) => (below.Key + above) / 2);
        return new CompassCut(OnCompass(gaps.MinBy(direction => Density(smoothed, direction))));
    }

    /// <summary>The cut of a margin that was fitted to opened directions: opposite the middle of its range.</summary>
    public static CompassCut Of(Margin margin) => new((margin.Smallest + margin.Largest - FullCircle) / 2);

    /// <summary>The same direction, from 0 to 360.</summary>
    public static double OnCompass(double direction) => direction - (FullCircle * Math.Floor(direction / FullCircle));

    /// <summary>The same direction, from the cut to a full circle beyond it.</summary>
    public double Open(double direction) => direction - (FullCircle * Math.Floor((direction - Start) / FullCircle));

    private static double Density(Complex[] moments, double direction)
    {
        var turn = Complex.FromPolarCoordinates(1, -double.DegreesToRadians(direction));
        var power = Complex.One;
        var density = 0.0;
        foreach (var moment in moments)
        {
            power *= turn;
            density += (moment * power).Real;
        }

        return density;
    }
}
