using Plimsoll.Offshore.Spectra;

namespace Plimsoll.Offshore.Motions;

/// <summary>
/// The amplitude of one linear response by frequency and heading. Its square is interpolated, since complex values
/// cancel where the phase turns. Beyond the table's frequencies the last value holds, since 0 would be the unsafe
/// guess.
/// </summary>
/// <remarks>
/// A heading β is where the waves travel towards, in degrees counter-clockwise from the bow: 180 is a head sea, and 90
/// comes from starboard.
/// </remarks>
internal sealed class ResponseTable
{
    private readonly double[] frequencies;
    private readonly double[] headings;

    // The squared amplitudes, by heading and then by frequency.
    private readonly double[][] gains;

    /// <summary>A response that is the same from every heading.</summary>
    public ResponseTable(double[] frequencies, double[] amplitudes)
        : this(frequencies, [0], [amplitudes]) { }

    /// <param name="frequencies">In rad/s, rising.</param>
    /// <param name="headings">Rising, from 0 to below 360. They are interpolated round the circle.</param>
    /// <param name="amplitudes">For each heading, the response to a wave of unit amplitude at each frequency.</param>
    public ResponseTable(double[] frequencies, double[] headings, double[][] amplitudes)
    {
        ArgumentNullException.ThrowIfNull(frequencies);
        ArgumentNullException.ThrowIfNull(headings);
        ArgumentNullException.ThrowIfNull(amplitudes);
        Require.RisingAxis(frequencies, nameof(frequencies));
        Require.RisingAxis([.. headings, 360], nameof(headings));
        bool IsCurve(double[] curve) =>
            curve.Length == frequencies.Length && Array.TrueForAll(curve, value => value is >= 0 and < 1e150);
        var areCurves = amplitudes.Length == headings.Length && Array.TrueForAll(amplitudes, IsCurve);
        Require.That(areCurves, nameof(amplitudes), "0 or more at each heading and frequency");

        this.frequencies = [.. frequencies];
        this.headings = [.. headings];
        gains = Array.ConvertAll(amplitudes, curve => Array.ConvertAll(curve, amplitude => amplitude * amplitude));
    }

    public IReadOnlyList<double> Frequencies => frequencies;

    public IReadOnlyList<double> Headings => headings;

    /// <summary>The heading of waves that come from a compass direction, for a bow that points to another.</summary>
    public static double HeadingOf(double wavesFrom, double bow) => Wrap(180 - (wavesFrom - bow));

    /// <summary>The response to a wave of unit amplitude.</summary>
    public double Amplitude(double frequency, double heading = 0)
    {
        var (first, second, share) = Straddle(heading);
        return Math.Sqrt(double.Lerp(GainAt(first, frequency), GainAt(second, frequency), share));
    }

    /// <summary>The response in an assumed sea.</summary>
    /// <param name="spectrum">The density in m² s/rad at a frequency in rad/s.</param>
    /// <param name="heading">The sea's mean heading.</param>
    /// <param name="spreading">The sea's spreading about it.</param>
    public ResponseMoments InSpectrum(Func<double, double> spectrum, double heading, Spreading spreading)
    {
        ArgumentNullException.ThrowIfNull(spectrum);
        ArgumentNullException.ThrowIfNull(spreading);
        return Mix(AtEachHeading(spectrum), SharesOfHeadings(heading, spreading));
    }

    internal static double Wrap(double degrees)
    {
        var wrapped = degrees - (360 * Math.Floor(degrees / 360));
        return wrapped < 360 ? wrapped : 0;
    }

    internal static ResponseMoments Mix(ResponseMoments[] atHeadings, double[] shares)
    {
        var sum = default(ResponseMoments);
        for (var heading = 0; heading < shares.Length; heading++)
        {
            sum = sum.Plus(atHeadings[heading], shares[heading]);
        }

        return sum;
    }

    /// <summary>The squared amplitude at one of the table's own headings.</summary>
    internal double GainAt(int heading, double frequency) => Axis.Read(frequencies, gains[heading], frequency);

    /// <summary>The response in a long-crested sea from each of the table's own headings.</summary>
    internal ResponseMoments[] AtEachHeading(Func<double, double> spectrum)
    {
        // The gain is linear between the table's frequencies, so the spectrum is gathered onto those once for all
        // headings.
        var atNodes = new ResponseMoments[frequencies.Length];
        var node = 0;
        foreach (var (frequency, width) in FrequencyGrid.Cells)
        {
            while (node + 2 < frequencies.Length && frequency > frequencies[node + 1])
            {
                node++;
            }

            var share = Math.Clamp((frequency - frequencies[node]) / (frequencies[node + 1] - frequencies[node]), 0, 1);
            var variance = spectrum(frequency) * width;
            var ofCell = new ResponseMoments(variance, variance * frequency * frequency);
            atNodes[node] = atNodes[node].Plus(ofCell, 1 - share);
            atNodes[node + 1] = atNodes[node + 1].Plus(ofCell, share);
        }

        return Array.ConvertAll(gains, curve => Mix(atNodes, curve));
    }

    /// <summary>How a spread sea's energy falls on the table's own headings.</summary>
    internal double[] SharesOfHeadings(double heading, Spreading spreading)
    {
        var shares = new double[headings.Length];
        for (var offset = 0; offset < Spreading.Bins; offset++)
        {
            var ofDegree = spreading.Shares[offset];
            if (ofDegree > 0)
            {
                var (first, second, share) = Straddle(heading + offset);
                shares[first] += (1 - share) * ofDegree;
                shares[second] += share * ofDegree;
            }
        }

        return shares;
    }

    private (int First, int Second, double Share) Straddle(double heading)
    {
        Require.That(double.IsFinite(heading), nameof(heading), "a number of degrees");
        var found = Array.BinarySearch(headings, Wrap(heading));
        var first = ((found >= 0 ? found : ~found - 1) + headings.Length) % headings.Length;
        var second = (first + 1) % headings.Length;
        var gap = first == second ? 360 : Wrap(headings[second] - headings[first]);
        return (first, second, Wrap(heading - headings[first]) / gap);
    }
}
