using System.Numerics;
using Plimsoll.Offshore.Spectra;

namespace Plimsoll.Offshore.Motions;

/// <summary>
/// The six motions of a rigid body in waves, with their phases, from which the <see cref="Rao"/> of any point follows.
/// The axes are x forward, y to port and z up. Threads may share an instance.
/// </summary>
public sealed class VesselRaos
{
    private readonly RaoTable table;

    /// <summary>Copies a table.</summary>
    /// <param name="frequencies">Two or more, in rad/s, rising from above 0.</param>
    /// <param name="headings">
    /// As <see cref="Rao"/> defines them: rising from 0 to below 360, and no more than 90 apart. If none is above 180,
    /// the body is taken to be symmetric about its centre line.
    /// </param>
    /// <param name="motions">
    /// By heading, frequency and <see cref="MotionMode"/> from surge to yaw: the X of the motion Re(X exp(+iωt)), in
    /// metres or radians for each metre of wave amplitude. That is WAMIT's convention; conjugate values that are for
    /// exp(-iωt).
    /// </param>
    /// <exception cref="ArgumentException">The table is not as described.</exception>
    public VesselRaos(IReadOnlyList<double> frequencies, IReadOnlyList<double> headings, Complex[,,] motions)
    {
        ArgumentNullException.ThrowIfNull(motions);
        table = new RaoTable(Checked.Copy(frequencies), Checked.Copy(headings), motions);
        Rao.RequireAllRound(table.Headings);
    }

    /// <summary>The RAO of one motion at a point: in metres, or in degrees for a rotation, and in seconds.</summary>
    /// <param name="mode">The motion. A rotation is the same at every point.</param>
    /// <param name="point">In metres from the origin of the table.</param>
    /// <param name="quantity">The displacement, or one of its derivatives.</param>
    /// <param name="depth">The depth of the water in m, above 0. Only the relative wave depends on it.</param>
    /// <exception cref="ArgumentException">An argument is outside its range, or NaN.</exception>
    public Rao At(
        MotionMode mode,
        (double X, double Y, double Z) point = default,
        MotionQuantity quantity = MotionQuantity.Displacement,
        double depth = double.PositiveInfinity
    )
    {
        Require.That(depth > 0, nameof(depth), "above 0");
        return new Rao(table.Response(mode, new BodyPoint(point.X, point.Y, point.Z), quantity, depth));
    }
}
