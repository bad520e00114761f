using Plimsoll.Offshore.Spectra;

namespace Plimsoll.Offshore.Motions;

/// <summary>
/// The response amplitude operator of one linear response: its amplitude in a wave of unit amplitude, by frequency and
/// heading. The square is interpolated linearly, so the table must resolve every resonance. Beyond its frequencies the
/// last value holds. A bad argument throws an <see cref="ArgumentException"/>. Threads may share an instance.
/// </summary>
/// <remarks>
/// A heading is where the waves travel towards, in degrees counter-clockwise from the bow: 180 is a head sea, and 90
/// comes from starboard.
/// </remarks>
public sealed class Rao
{
    // Across a wider gap between headings, a whole lobe of a response can be missed.
    private const double WidestHeadingGap = 90;

    // A table is too short if more than this share of the waves' or the response's variance lies beyond it.
    private const double NotableShare = 0.1;

    private readonly ResponseTable table;

    /// <summary>A response that is the same from every heading.</summary>
    /// <param name="frequencies">Two or more, in rad/s, rising.</param>
    /// <param name="amplitudes">The amplitude at each, from 0 up.</param>
    public Rao(IReadOnlyList<double> frequencies, IReadOnlyList<double> amplitudes) =>
        table = new ResponseTable(Checked.Copy(frequencies), Checked.Copy(amplitudes));

    /// <summary>A response that depends on the heading.</summary>
    /// <param name="frequencies">Two or more, in rad/s, rising.</param>
    /// <param name="headings">Rising from 0 to below 360, all round, and no more than 90 apart.</param>
    /// <param name="amplitudes">For each heading, the amplitude at each frequency, from 0 up.</param>
    public Rao(IReadOnlyList<double> frequencies, IReadOnlyList<double> headings, IReadOnlyList<double[]> amplitudes)
    {
        ArgumentNullException.ThrowIfNull(amplitudes);
        double[][] curves = [.. amplitudes.Select(curve => Checked.Copy(curve, nameof(amplitudes)))];
        table = new ResponseTable(Checked.Copy(frequencies), Checked.Copy(headings), curves);
        RequireAllRound(table.Headings);
    }

    internal Rao(ResponseTable table) => this.table = table;

    /// <summary>The heading of some waves against a vessel.</summary>
    /// <param name="wavesFrom">
    /// Where the waves come from, in degrees clockwise from north, as a buoy reports it.
    /// </param>
    /// <param name="bow">Where the bow points to, in degrees clockwise from north.</param>
    public static double HeadingOf(double wavesFrom, double bow) =>
        ResponseTable.HeadingOf(Checked.Finite(wavesFrom), Checked.Finite(bow));

    /// <summary>The amplitude in a regular wave of unit amplitude.</summary>
    /// <param name="frequency">In rad/s, from 0 up.</param>
    /// <param name="heading">In degrees.</param>
    public double Amplitude(double frequency, double heading) =>
        table.Amplitude(Checked.NotNegative(frequency), Checked.Finite(heading));

    /// <summary>The response in an irregular sea.</summary>
    /// <param name="spectrum">The sea's spectrum.</param>
    /// <param name="heading">The sea's mean heading, in degrees.</param>
    /// <param name="spreading">The sea's spreading about that heading.</param>
    public ResponseStatistics In(SeaSpectrum spectrum, double heading, WaveSpreading spreading)
    {
        ArgumentNullException.ThrowIfNull(spectrum);
        ArgumentNullException.ThrowIfNull(spreading);
        var lowest = table.Frequencies[0];
        var highest = table.Frequencies[^1];
        double Beyond(double frequency) => frequency < lowest || frequency > highest ? spectrum.InCell(frequency) : 0;

        var moments = table.InSpectrum(spectrum.InCell, Checked.Finite(heading), spreading.Law);
        var shareOfResponse = table.InSpectrum(Beyond, heading, spreading.Law).Variance / moments.Variance;
        var shareOfWaves =
            FrequencyGrid.Cells.Sum(cell => Beyond(cell.Frequency) * cell.Width)
            / Math.Pow(spectrum.SignificantHeight / 4, 2);
        var share = double.MaxNumber(shareOfWaves, shareOfResponse);
        if (share <= NotableShare)
        {
            return new ResponseStatistics(moments, warnings: []);
        }

        var warning =
            $"{100 * share:F0}% of the variance of the waves or of the response lies beyond the RAO's "
            + $"{lowest:g3} to {highest:g3} rad/s, so the result may be too low or too high.";
        return new ResponseStatistics(moments, [warning]);
    }

    internal static void RequireAllRound(IReadOnlyList<double> headings)
    {
        var gaps = headings.Skip(1).Append(headings[0] + 360).Zip(headings, (next, heading) => next - heading);
        Require.That(
            gaps.Max() <= WidestHeadingGap,
            nameof(headings),
            $"in degrees, all round, and at most {WidestHeadingGap} apart"
        );
    }
}
