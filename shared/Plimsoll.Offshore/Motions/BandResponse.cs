using System.Numerics;
using Plimsoll.Offshore.Spectra;

namespace Plimsoll.Offshore.Motions;

/// <summary>
/// A response table laid out on the bands of measured spectra, so that each spectrum costs only a few sums.
/// </summary>
internal sealed class BandResponse
{
    // The table is read at this many places on either side of a band, to see what the band's middle misses.
    private const int PlacesPerSide = 8;

    private readonly double[] frequencies;

    // The squared amplitude by band, and then by the degree that the waves come from, clockwise from the bow.
    private readonly double[][] longCrested;
    private readonly double[][] spread;

    // By band: the mean over the headings at its middle, and the same over its whole width.
    private readonly double[] middleGains;
    private readonly double[] wholeGains;

    /// <param name="table">The response.</param>
    /// <param name="bands">A spectrum with the bands that the others will have.</param>
    /// <param name="spreading">What is assumed where a spectrum does not say how its waves are spread.</param>
    public BandResponse(ResponseTable table, BandSpectrum bands, Spreading spreading)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(bands);
        ArgumentNullException.ThrowIfNull(spreading);
        frequencies = bands.Frequencies.ToArray();
        var headings = Enumerable.Range(0, table.Headings.Count).ToArray();
        var atHeadings = Array.ConvertAll(frequencies, frequency =>
            Array.ConvertAll(headings, heading => table.GainAt(heading, frequency))
        );
        longCrested = ByDegree(table, atHeadings, Spreading.None);
        spread = ByDegree(table, atHeadings, spreading);

        double MeanGain(double frequency) => headings.Average(heading => table.GainAt(heading, frequency));
        middleGains = Array.ConvertAll(frequencies, MeanGain);
        wholeGains = [.. frequencies.Select((_, band) => MeanOverBand(band, MeanGain))];
        wholeGains[^1] += TailOverLastBand(MeanGain);
    }

    /// <summary>Whether a spectrum has the bands that this was made for.</summary>
    public bool Fits(BandSpectrum spectrum) => spectrum.Frequencies.SequenceEqual(frequencies);

    /// <summary>The response by the spectrum's own directions. A band without any is taken from its worst.</summary>
    /// <param name="spectrum">The sea.</param>
    /// <param name="bow">The compass direction in which the bow points.</param>
    public ResponseMoments WithBowTo(BandSpectrum spectrum, double bow)
    {
        Require.That(double.IsFinite(bow), nameof(bow), "a number of degrees");
        var turn = (int)Math.Round(ResponseTable.Wrap(bow)) % Spreading.Bins;
        return Sum(spectrum, GainOf);

        double GainOf(int band)
        {
            if (spectrum.SharesOf(band) is { } shares)
            {
                var gains = longCrested[band];
                return Dot(shares.AsSpan(turn), gains) + Dot(shares.AsSpan(0, turn), gains.AsSpan(^turn));
            }

            var direction = spectrum.DirectionOf(band);
            return double.IsFinite(direction) ? SpreadGain(band, direction - bow) : spread[band].Max();
        }
    }

    /// <summary>The response if all bands have one mean heading, and the assumed spreading.</summary>
    public ResponseMoments AtHeading(BandSpectrum spectrum, double heading)
    {
        Require.That(double.IsFinite(heading), nameof(heading), "a number of degrees");
        return Sum(spectrum, band => SpreadGain(band, 180 - heading));
    }

    /// <summary>The same from the heading that gives the largest variance.</summary>
    public ResponseMoments AtWorstHeading(BandSpectrum spectrum)
    {
        Require.That(Fits(spectrum), nameof(spectrum), "on the same bands");
        var variances = new double[Spreading.Bins];
        for (var band = 0; band < frequencies.Length; band++)
        {
            var ofBand = spectrum.Variances[band];
            for (var bin = 0; bin < variances.Length; bin += Vector<double>.Count)
            {
                var sum = new Vector<double>(variances, bin) + (ofBand * new Vector<double>(spread[band], bin));
                sum.CopyTo(variances, bin);
            }
        }

        return AtHeading(spectrum, 180 - Array.IndexOf(variances, variances.Max()));
    }

    /// <summary>
    /// By what factor the standard deviation grows if the table is also read between the bands, and the spectrum goes
    /// on as ω⁻⁵ beyond the last. It is well above 1 where the bands miss a resonance.
    /// </summary>
    public double UnresolvedFactor(BandSpectrum spectrum)
    {
        var atMiddles = Dot(spectrum.Variances, middleGains);
        return atMiddles > 0 ? Math.Sqrt(Dot(spectrum.Variances, wholeGains) / atMiddles) : 1;
    }

    /// <summary>
    /// The share of the response's variance that comes from the bands outside a range of frequencies.
    /// </summary>
    public double ShareOutside(BandSpectrum spectrum, double lowest, double highest)
    {
        var outside = Sum(spectrum, band =>
            frequencies[band] < lowest || frequencies[band] > highest ? middleGains[band] : 0
        );
        return outside.Variance > 0 ? outside.Variance / Dot(spectrum.Variances, middleGains) : 0;
    }

    private static double[][] ByDegree(ResponseTable table, double[][] atHeadings, Spreading spreading)
    {
        var degrees = Enumerable.Range(0, Spreading.Bins);
        var shares = degrees.Select(fromBow => table.SharesOfHeadings(180 - fromBow, spreading)).ToArray();
        return Array.ConvertAll(atHeadings, gains => Array.ConvertAll(shares, ofHeadings => Dot(gains, ofHeadings)));
    }

    private static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        var sums = Vector<double>.Zero;
        var i = 0;
        for (; i + Vector<double>.Count <= one.Length; i += Vector<double>.Count)
        {
            sums += new Vector<double>(one[i..]) * new Vector<double>(other[i..]);
        }

        var sum = Vector.Sum(sums);
        for (; i < one.Length; i++)
        {
            sum += one[i] * other[i];
        }

        return sum;
    }

    private ResponseMoments Sum(BandSpectrum spectrum, Func<int, double> gainOfBand)
    {
        Require.That(Fits(spectrum), nameof(spectrum), "on the same bands");
        var sum = default(ResponseMoments);
        for (var band = 0; band < frequencies.Length; band++)
        {
            var variance = spectrum.Variances[band];
            if (variance > 0)
            {
                var ofBand = new ResponseMoments(variance, variance * frequencies[band] * frequencies[band]);
                sum = sum.Plus(ofBand, gainOfBand(band));
            }
        }

        return sum;
    }

    private double SpreadGain(int band, double fromBow)
    {
        var place = ResponseTable.Wrap(fromBow);
        var degree = (int)place;
        return double.Lerp(spread[band][degree], spread[band][(degree + 1) % Spreading.Bins], place - degree);
    }

    // A band's density counts fully at its middle, and falls to nothing at each neighbour's.
    private double MeanOverBand(int band, Func<double, double> gain)
    {
        var sum = 0.0;
        var total = 0.0;
        foreach (var neighbour in (int[])[Math.Max(band - 1, 0), Math.Min(band + 1, frequencies.Length - 1)])
        {
            for (var place = 0; place < PlacesPerSide; place++)
            {
                var share = (place + 0.5) / PlacesPerSide;
                var weight = (1 - share) * Math.Abs(frequencies[neighbour] - frequencies[band]);
                sum += weight * gain(double.Lerp(frequencies[band], frequencies[neighbour], share));
                total += weight;
            }
        }

        return sum / total;
    }

    // The response to the spectrum's tail, for each unit of variance in the last band.
    private double TailOverLastBand(Func<double, double> gain)
    {
        var last = frequencies[^1];
        var tail = FrequencyGrid
            .Cells.Where(cell => cell.Frequency > last)
            .Sum(cell => Math.Pow(last / cell.Frequency, 5) * gain(cell.Frequency) * cell.Width);
        return tail / ((last - frequencies[^2]) / 2);
    }
}
