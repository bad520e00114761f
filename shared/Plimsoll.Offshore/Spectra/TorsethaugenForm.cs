namespace Plimsoll.Offshore.Spectra;

/// <summary>
/// The simplified two-peaked spectrum of Torsethaugen and Haver (2004), which was fitted to Norwegian waters. It gives
/// the wave height back up to 2% high.
/// </summary>
internal sealed record TorsethaugenForm : SpectralForm
{
    // The peak period of a fully developed sea is this many times the cube root of its height.
    private const double DevelopedPeriodFactor = 6.6;
    private const double LongestSwellPeriod = 25;

    public override bool IsSameAtAllHeights => false;

    private protected override Func<double, double> Create(double hs, double tp)
    {
        var developedPeriod = DevelopedPeriodFactor * Math.Cbrt(hs);
        var (first, second) =
            tp <= developedPeriod ? WindSeaLeads(hs, tp, developedPeriod) : SwellLeads(hs, tp, developedPeriod);
        return frequency => first.At(frequency) + second.At(frequency);
    }

    private static (Part First, Part Second) WindSeaLeads(double hs, double tp, double developedPeriod)
    {
        var youth = Math.Min(1, (developedPeriod - tp) / (developedPeriod - (2 * Math.Sqrt(hs))));
        var share = 0.7 + (0.3 * Math.Exp(-Math.Pow(youth / 0.5, 2)));
        var windSea = new Part(share * hs, tp, Peakedness(share * hs, tp));
        return (windSea, new Part(Remainder(hs, share), developedPeriod + 2, peakedness: 1));
    }

    private static (Part First, Part Second) SwellLeads(double hs, double tp, double developedPeriod)
    {
        var age = Math.Clamp((tp - developedPeriod) / (LongestSwellPeriod - developedPeriod), 0, 1);
        var share = 0.6 + (0.4 * Math.Exp(-Math.Pow(age / 0.3, 2)));
        var swell = new Part(share * hs, tp, Peakedness(hs, developedPeriod) * (1 + (6 * age)));
        var windHeight = Remainder(hs, share);
        return (swell, new Part(windHeight, DevelopedPeriodFactor * Math.Cbrt(windHeight), peakedness: 1));
    }

    private static double Remainder(double hs, double share) => hs * Math.Sqrt(Math.Max(0, 1 - (share * share)));

    private static double Peakedness(double height, double period) =>
        35 * Math.Pow(Math.Tau * height / (Waves.Gravity * period * period), 6.0 / 7);

    private sealed class Part
    {
        // Further than this many widths from the peak, its enhancement is lost in rounding.
        private const double PeakReach = 8;

        private readonly double period;
        private readonly double logPeakedness;
        private readonly double scale;

        public Part(double height, double period, double peakedness)
        {
            this.period = period;
            var gamma = Math.Max(1, peakedness);
            logPeakedness = Math.Log(gamma);
            var normalising = (1 + (1.1 * Math.Pow(logPeakedness, 1.19))) / gamma;
            scale = 3.26 * normalising * height * height * period / (32 * Math.PI);
        }

        public double At(double frequency)
        {
            var ratio = frequency * period / Math.Tau;
            if (ratio is >= 0 and < Jonswap.LeastFrequencyRatio)
            {
                return 0;
            }

            var tail = 1 / (ratio * ratio * ratio * ratio);
            var offPeak = (ratio - 1) / (ratio <= 1 ? Jonswap.WidthBelowPeak : Jonswap.WidthAbovePeak);
            var enhancement = Math.Abs(offPeak) < PeakReach ? logPeakedness * Math.Exp(-offPeak * offPeak / 2) : 0;
            return scale * tail * Math.Exp(enhancement - tail);
        }
    }
}
