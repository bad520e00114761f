namespace Plimsoll.Offshore.Spectra;

/// <summary>
/// The one-sided spectrum of a sea. Frequencies are in rad/s, and densities in m² s/rad: from Hz, multiply a frequency
/// by 2π and divide a density by it. A value outside its range, or NaN, throws an <see cref="ArgumentException"/>.
/// Threads may share an instance.
/// </summary>
public sealed class SeaSpectrum
{
    // Seas of these periods lie well within the grid on which spectra are integrated.
    private const double ShortestPeriod = 0.5;
    private const double LongestPeriod = 100;
    private const double LeastShareOnGrid = 0.99;

    private static readonly double[] CellFrequencies = Array.ConvertAll(FrequencyGrid.Cells, cell => cell.Frequency);

    private readonly Func<double, double> density;
    private readonly double[] cellDensities;
    private readonly double variance;

    private SeaSpectrum(Func<double, double> density, double[] cellDensities)
    {
        this.density = density;
        this.cellDensities = cellDensities;
        variance = Moment(order: 0);
        Require.That(variance is > 0 and < double.PositiveInfinity, nameof(density), "that of a sea, with some waves");
    }

    /// <summary>The significant wave height 4 √m0, in m.</summary>
    public double SignificantHeight => 4 * Math.Sqrt(variance);

    /// <summary>The mean zero-crossing period 2π √(m0 / m2), in s.</summary>
    public double ZeroCrossingPeriod => Math.Tau * Math.Sqrt(variance / Moment(order: 2));

    /// <summary>The JONSWAP spectrum (Hasselmann and others 1973).</summary>
    /// <param name="hs">The significant wave height in m, above 0.</param>
    /// <param name="tp">The peak period in s, from 0.5 to 100.</param>
    /// <param name="peakedness">γ, from 1 to 7. With 1 it is the spectrum of Pierson and Moskowitz.</param>
    public static SeaSpectrum Jonswap(double hs, double tp, double peakedness = Offshore.Jonswap.UsualPeakedness) =>
        Assumed(new JonswapForm(peakedness), hs, tp);

    /// <summary>
    /// The two-peaked spectrum of Torsethaugen and Haver (2004), fitted to Norwegian waters. Its wave height comes out
    /// up to 2% high.
    /// </summary>
    /// <param name="hs">The significant wave height in m, above 0.</param>
    /// <param name="tp">The peak period in s, from 0.5 to 100.</param>
    public static SeaSpectrum Torsethaugen(double hs, double tp) => Assumed(new TorsethaugenForm(), hs, tp);

    /// <summary>One of the two parts of the spectrum of Ochi and Hubble (1976).</summary>
    /// <param name="hs">The part's significant wave height in m, above 0.</param>
    /// <param name="tp">Its peak period in s, from 0.5 to 100.</param>
    /// <param name="shape">From 0.6 to 20. A wind sea has about 1, and a swell 3 or more.</param>
    public static SeaSpectrum OchiHubble(double hs, double tp, double shape) =>
        Assumed(new OchiHubbleForm(shape), hs, tp);

    /// <summary>A measured spectrum, which is linear between its frequencies and 0 beyond them.</summary>
    /// <param name="frequencies">
    /// Two or more, in rad/s, rising. Nearly all the energy must lie from 0.03 to 150.
    /// </param>
    /// <param name="densities">The density at each, in m² s/rad: 0 or more, and not all 0.</param>
    public static SeaSpectrum Measured(IReadOnlyList<double> frequencies, IReadOnlyList<double> densities)
    {
        ArgumentNullException.ThrowIfNull(frequencies);
        ArgumentNullException.ThrowIfNull(densities);
        double[] axis = [.. frequencies];
        double[] values = [.. densities.Select(value => Checked.NotNegative(value, nameof(densities)))];
        Require.RisingAxis(axis, nameof(frequencies));
        Require.That(
            values.Length == axis.Length && values.Max() > 0,
            nameof(densities),
            "one for each frequency, and not all 0"
        );

        // A cell takes the mean density over its width, so that no narrow peak falls between two cells.
        var areaBelow = AreaBelow(axis, values);
        var cellDensities = Array.ConvertAll(FrequencyGrid.Cells, cell =>
            Math.Max(0, areaBelow(cell.Frequency + (cell.Width / 2)) - areaBelow(cell.Frequency - (cell.Width / 2)))
            / cell.Width
        );
        var onGrid = areaBelow(CellFrequencies[^1]) - areaBelow(CellFrequencies[0]);
        Require.That(onGrid >= LeastShareOnGrid * areaBelow(axis[^1]), nameof(frequencies), "those of waves, in rad/s");
        return new SeaSpectrum(
            frequency => frequency < axis[0] || frequency > axis[^1] ? 0 : Axis.Read(axis, values, frequency),
            cellDensities
        );
    }

    /// <summary>The density, in m² s/rad.</summary>
    /// <param name="frequency">In rad/s, from 0 up.</param>
    public double Density(double frequency) => density(Checked.NotNegative(frequency));

    /// <summary>
    /// The density that stands for a cell of the <see cref="FrequencyGrid"/>, by the cell's frequency.
    /// </summary>
    internal double InCell(double frequency) => Axis.Read(CellFrequencies, cellDensities, frequency);

    private static SeaSpectrum Assumed(SpectralForm form, double hs, double tp)
    {
        var density = form.Spectrum(Checked.Positive(hs), Checked.Between(tp, ShortestPeriod, LongestPeriod));
        return new SeaSpectrum(density, [.. CellFrequencies.Select(density)]);
    }

    private static Func<double, double> AreaBelow(double[] axis, double[] values)
    {
        var belowNode = new double[axis.Length];
        for (var i = 1; i < axis.Length; i++)
        {
            belowNode[i] = belowNode[i - 1] + ((axis[i] - axis[i - 1]) * (values[i] + values[i - 1]) / 2);
        }

        return frequency =>
        {
            var (node, share) = Axis.Locate(axis, frequency);
            var meanDensity = double.Lerp(values[node], values[node + 1], share / 2);
            return belowNode[node] + (share * (axis[node + 1] - axis[node]) * meanDensity);
        };
    }

    private double Moment(int order) =>
        FrequencyGrid
            .Cells.Zip(cellDensities, (cell, inCell) => Math.Pow(cell.Frequency, order) * inCell * cell.Width)
            .Sum();
}
