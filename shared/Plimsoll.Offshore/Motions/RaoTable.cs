using System.Numerics;
using Plimsoll.Offshore.Spectra;

namespace Plimsoll.Offshore.Motions;

/// <summary>
/// The six motions of a body in waves of unit amplitude, as Re(X exp(+iωt)), in metres and radians. Headings are as in
/// <see cref="ResponseTable"/>.
/// </summary>
internal sealed class RaoTable
{
    public const int Modes = 6;

    private readonly double[] frequencies;
    private readonly double[] headings;
    private readonly Complex[,,] values;

    /// <param name="frequencies">In rad/s, rising from above 0.</param>
    /// <param name="headings">
    /// Rising, from 0 to below 360. If none is above 180, the body is taken to be symmetric about its centre line.
    /// </param>
    /// <param name="values">By heading, frequency and <see cref="MotionMode"/>.</param>
    public RaoTable(double[] frequencies, double[] headings, Complex[,,] values)
    {
        ArgumentNullException.ThrowIfNull(frequencies);
        ArgumentNullException.ThrowIfNull(headings);
        ArgumentNullException.ThrowIfNull(values);
        Require.RisingAxis([0, .. frequencies], nameof(frequencies));
        Require.RisingAxis(frequencies, nameof(frequencies));
        Require.RisingAxis([.. headings, 360], nameof(headings));
        var size = (values.GetLength(0), values.GetLength(1), values.GetLength(2));
        var isComplete = size == (headings.Length, frequencies.Length, Modes);
        Require.That(isComplete && AreFinite(values), nameof(values), "six numbers at each heading and frequency");

        var mirrored = headings[^1] > 180 ? [] : Array.FindAll(headings, heading => heading is > 0 and < 180);
        this.frequencies = [.. frequencies];
        this.headings = [.. headings, .. mirrored.Select(heading => 360 - heading).Order()];
        this.values = new Complex[this.headings.Length, frequencies.Length, Modes];
        Array.Copy(values, this.values, values.Length);
        foreach (var heading in mirrored)
        {
            Mirror(Array.IndexOf(headings, heading), Array.IndexOf(this.headings, 360 - heading));
        }
    }

    public IReadOnlyList<double> Frequencies => frequencies;

    /// <summary>The headings all round, the mirrored ones included.</summary>
    public IReadOnlyList<double> Headings => headings;

    /// <summary>The undisturbed wave at a point, against that at the origin.</summary>
    public static Complex WaveAt(BodyPoint point, double waveNumber, double heading)
    {
        var distance = (point.X * double.CosPi(heading / 180)) + (point.Y * double.SinPi(heading / 180));
        return Complex.FromPolarCoordinates(1, -waveNumber * distance);
    }

    /// <summary>One motion at a point, at the table's own heading and frequency of these numbers.</summary>
    /// <param name="heading">A position in <see cref="Headings"/>.</param>
    /// <param name="frequency">A position in <see cref="Frequencies"/>.</param>
    /// <param name="mode">The motion. A rotation is the same at every point.</param>
    /// <param name="point">The point.</param>
    /// <param name="depth">The depth of the water in m, which only the relative wave needs.</param>
    public Complex At(
        int heading,
        int frequency,
        MotionMode mode,
        BodyPoint point = default,
        double depth = double.PositiveInfinity
    )
    {
        Complex Of(MotionMode own) => values[heading, frequency, (int)own];
        var roll = Of(MotionMode.Roll);
        var pitch = Of(MotionMode.Pitch);
        var yaw = Of(MotionMode.Yaw);
        var vertical = Of(MotionMode.Heave) + (point.Y * roll) - (point.X * pitch);
        return mode switch
        {
            MotionMode.Surge => Of(mode) - (point.Y * yaw) + (point.Z * pitch),
            MotionMode.Sway => Of(mode) + (point.X * yaw) - (point.Z * roll),
            MotionMode.Heave => vertical,
            MotionMode.RelativeWave => WaveAt(point, WaveNumber(frequency, depth), headings[heading]) - vertical,
            _ => Of(mode),
        };
    }

    /// <summary>The wave number in 1/m at one of the table's frequencies.</summary>
    public double WaveNumber(int frequency, double depth = double.PositiveInfinity)
    {
        Require.That(depth > 0, nameof(depth), "above 0");
        var omega = frequencies[frequency];
        return double.IsFinite(depth) ? Waves.Number(Math.Tau / omega, depth) : omega * omega / Waves.Gravity;
    }

    /// <summary>
    /// The amplitudes of one motion at a point: in metres, or in degrees for a rotation, and seconds.
    /// </summary>
    public ResponseTable Response(
        MotionMode mode,
        BodyPoint point = default,
        MotionQuantity quantity = MotionQuantity.Displacement,
        double depth = double.PositiveInfinity
    )
    {
        Require.That(Enum.IsDefined(mode), nameof(mode), "a mode");
        Require.That(Enum.IsDefined(quantity), nameof(quantity), "a quantity");
        Require.That(double.IsFinite(point.X + point.Y + point.Z), nameof(point), "three numbers");
        var unit = mode is MotionMode.Roll or MotionMode.Pitch or MotionMode.Yaw ? 180 / Math.PI : 1;
        double[] CurveAt(double _, int heading) =>
            [.. frequencies.Select((_, frequency) => unit * Derive(heading, frequency).Magnitude)];
        return new ResponseTable(frequencies, headings, [.. headings.Select(CurveAt)]);

        Complex Derive(int heading, int frequency)
        {
            var omega = frequencies[frequency];
            var motion = At(heading, frequency, mode, point, depth);
            return quantity switch
            {
                MotionQuantity.Displacement => motion,
                MotionQuantity.Velocity => omega * motion,
                MotionQuantity.Acceleration => omega * omega * motion,
                _ => (Waves.Gravity * Tilt(heading, frequency, mode)) - (omega * omega * motion),
            };
        }
    }

    private static bool AreFinite(Complex[,,] values)
    {
        var sum = Complex.Zero;
        foreach (var value in values)
        {
            sum += value;
        }

        return Complex.IsFinite(sum);
    }

    // By how much a horizontal axis of the body points upwards.
    private Complex Tilt(int heading, int frequency, MotionMode mode) =>
        mode switch
        {
            MotionMode.Surge => -At(heading, frequency, MotionMode.Pitch),
            MotionMode.Sway => At(heading, frequency, MotionMode.Roll),
            _ => Complex.Zero,
        };

    private void Mirror(int from, int to)
    {
        for (var frequency = 0; frequency < frequencies.Length; frequency++)
        {
            for (var mode = 0; mode < Modes; mode++)
            {
                var turnsRound = (MotionMode)mode is MotionMode.Sway or MotionMode.Roll or MotionMode.Yaw;
                values[to, frequency, mode] = (turnsRound ? -1 : 1) * values[from, frequency, mode];
            }
        }
    }
}
