namespace Plimsoll.Offshore;

/// <summary>
/// Morison's load on an upright cylinder from the sea bed to still water, by its terms. At the wave's phase θ it is
/// Inertia sin θ + Drag cos² θ + Cross cos θ + Current.
/// </summary>
/// <param name="Inertia">The term of the wave's acceleration.</param>
/// <param name="Drag">The term of the wave's velocity u alone.</param>
/// <param name="Cross">
/// The term 2 u U of (u + U)², which adding the forces of wave and current apart would lose.
/// </param>
/// <param name="Current">The term of the current U alone.</param>
internal readonly record struct Morison(double Inertia, double Drag, double Cross, double Current)
{
    // A cylinder wider than this share of a wavelength scatters the wave.
    private const double MostDiameterPerWavelength = 0.2;

    // The peak is sought in t = tan(θ / 2): on a coarse grid, and then by a parabola at each of the two strides.
    private const double CoarseStride = 0.125;
    private const double FineStride = 0.02;

    /// <summary>
    /// The base shear (N), or the moment about the sea bed (N m), in an Airy wave with a uniform current along it.
    /// </summary>
    public static Morison ForCylinder(
        RegularWave wave,
        double current,
        double diameter,
        double drag,
        double inertia,
        bool moment
    )
    {
        var integrals = IntegrateOverDepth(wave.Number, wave.Depth, moment);
        var orbitalSpeed = wave.Frequency * wave.Height / 2;
        var inertiaFactor = inertia * Waves.Density * Math.PI * diameter * diameter / 4;
        var dragFactor = 0.5 * Waves.Density * drag * diameter;
        return new Morison(
            Inertia: inertiaFactor * wave.Frequency * orbitalSpeed * integrals.OfProfile,
            Drag: dragFactor * orbitalSpeed * orbitalSpeed * integrals.OfSquaredProfile,
            Cross: 2 * dragFactor * orbitalSpeed * Math.Abs(current) * integrals.OfProfile,
            Current: dragFactor * current * current * integrals.OfOne
        );
    }

    /// <summary>Whether a cylinder is so wide that it scatters the wave, and the formula fails.</summary>
    public static bool Diffracts(double diameter, double period, double depth) =>
        diameter * Waves.Number(period, depth) > MostDiameterPerWavelength * Math.Tau;

    /// <summary>The largest load as the wave passes.</summary>
    /// <param name="rise">
    /// The crest's height over the depth, to stretch the flow up to the surface (Wheeler 1970); 0 to end at still
    /// water.
    /// </param>
    /// <param name="moment">Whether the load is a moment, whose arm stretches too.</param>
    public double Peak(double rise, bool moment)
    {
        var best = 0.0;
        var largest = LoadAt(0, rise, moment);
        for (var t = CoarseStride; t <= 1; t += CoarseStride)
        {
            var load = LoadAt(t, rise, moment);
            if (load > largest)
            {
                best = t;
                largest = load;
            }
        }

        foreach (var stride in (ReadOnlySpan<double>)[CoarseStride, FineStride])
        {
            var before = LoadAt(best - stride, rise, moment);
            var after = LoadAt(best + stride, rise, moment);
            var vertex = best + (stride * (after - before) / (2 * ((2 * largest) - before - after)));
            var load = LoadAt(vertex, rise, moment);
            if (load > largest)
            {
                best = vertex;
                largest = load;
            }
        }

        return largest;
    }

    /// <param name="k">The wave number.</param>
    /// <param name="d">The depth of the water, m.</param>
    /// <param name="moment">Whether to weight by the height above the sea bed.</param>
    private static DepthIntegrals IntegrateOverDepth(double k, double d, bool moment)
    {
        // The hyperbolic functions of k d are written with a decaying exponential, which deep water cannot overflow.
        var decay = Math.Exp(-k * d);
        var coth = (1 + (decay * decay)) / (1 - (decay * decay));
        var cosech = 2 * decay / (1 - (decay * decay));
        if (moment)
        {
            return new DepthIntegrals(
                OfOne: d * d / 2,
                OfProfile: (d / k) - ((coth - cosech) / (k * k)),
                OfSquaredProfile: (d * d * cosech * cosech / 4) + (d * coth / (2 * k)) - (1 / (4 * k * k))
            );
        }

        return new DepthIntegrals(
            OfOne: d,
            OfProfile: 1 / k,
            OfSquaredProfile: (d * cosech * cosech / 2) + (coth / (2 * k))
        );
    }

    /// <summary>The load at t = tan(θ / 2), in which sine and cosine are cheap ratios.</summary>
    private double LoadAt(double t, double rise, bool moment)
    {
        var inverse = 1 / (1 + (t * t));
        var cos = (1 - (t * t)) * inverse;
        var sin = 2 * t * inverse;
        var toStillWater = (Inertia * sin) + (cos * ((Drag * Math.Abs(cos)) + Cross)) + Current;
        var stretching = 1 + (rise * cos);
        return toStillWater * (moment ? stretching * stretching : stretching);
    }

    /// <summary>Integrals over the depth: of 1, of the velocity's profile, and of the square of that.</summary>
    private readonly record struct DepthIntegrals(double OfOne, double OfProfile, double OfSquaredProfile);
}
