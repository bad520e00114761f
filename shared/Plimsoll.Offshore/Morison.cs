namespace Plimsoll.Offshore;

/// <summary>Morison's load on an upright cylinder from the sea bed to still water, by its terms: Inertia sin θ + Drag cos² θ + Cross cos θ + Current.</summary>
/// <param name="Inertia">Of the wave's acceleration.</param>
/// <param name="Drag">Of its velocity alone.</param>
/// <param name="Cross">What adding the forces of wave and current apart would lose of (u + U)².</param>
/// <param name="Current">Of the current alone.</param>
internal readonly record struct Morison(double Inertia, double Drag, double Cross, double Current)
{
    /// <summary>The base shear (N), or the moment about the sea bed (N m), in an Airy wave with a uniform current along it.</summary>
    public static Morison Of(
        RegularWave wave,
        double current,
        double diameter,
        double drag,
        double inertia,
        bool moment
    )
    {
        var k = wave.Number;
        var d = wave.Depth;
        var speed = wave.Frequency * wave.Height / 2;
        var decay = Math.Exp(-k * d);
        var coth = (1 + (decay * decay)) / (1 - (decay * decay));
        var cosech = 2 * decay / (1 - (decay * decay));

        // The integrals over the depth of 1, of the velocity's profile and of its square; for the moment, times the height above the bed.
        var (flat, once, twice) = moment
            ? (
                d * d / 2,
                (d / k) - ((coth - cosech) / (k * k)),
                (d * d * cosech * cosech / 4) + (d * coth / (2 * k)) - (1 / (4 * k * k))
            )
            : (d, 1 / k, (d * cosech * cosech / 2) + (coth / (2 * k)));
        var resistance = 0.5 * Waves.Density * drag * diameter;
        return new(
            inertia * Waves.Density * Math.PI * diameter * diameter / 4 * wave.Frequency * speed * once,
            resistance * speed * speed * twice,
            2 * resistance * speed * Math.Abs(current) * once,
            resistance * current * current * flat
        );
    }

    /// <summary>Whether a cylinder is so wide that it scatters the wave, and the formula fails.</summary>
    public static bool Diffracts(double diameter, double period, double depth) =>
        diameter * Waves.Number(period, depth) > 0.2 * Math.Tau;

    /// <summary>The largest load as the wave passes.</summary>
    /// <param name="rise">The crest's height over the depth, to stretch the flow up to the surface (Wheeler 1970); 0 to end at still water.</param>
    /// <param name="moment">Whether the arm stretches too.</param>
    public double Peak(double rise, bool moment)
    {
        var terms = this;

        // t is tan(θ / 2).
        double At(double t)
        {
            var inverse = 1 / (1 + (t * t));
            var cos = (1 - (t * t)) * inverse;
            var sin = 2 * t * inverse;
            var stretch = 1 + (rise * cos);
            return ((terms.Inertia * sin) + (cos * ((terms.Drag * Math.Abs(cos)) + terms.Cross)) + terms.Current)
                * (moment ? stretch * stretch : stretch);
        }

        var best = 0.0;
        var most = At(0);
        for (var t = 0.125; t <= 1; t += 0.125)
        {
            (best, most) = At(t) is var load && load > most ? (t, load) : (best, most);
        }

        foreach (var stride in (ReadOnlySpan<double>)[0.125, 0.02])
        {
            var before = At(best - stride);
            var after = At(best + stride);
            var vertex = best + (stride * (after - before) / (2 * ((2 * most) - before - after)));
            (best, most) = At(vertex) is var load && load > most ? (vertex, load) : (best, most);
        }

        return most;
    }
}
