using Plimsoll.Domain.Status;
using Plimsoll.Offshore;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Domain.Assets;

/// <summary>A response that follows from the wave spectrum and a table over frequency.</summary>
/// <param name="Frequencies">Rising, in rad/s.</param>
/// <param name="Values">The amplitude operator at each, or the drift force over the squared amplitude.</param>
/// <param name="Body">What the drift force moves; null for a linear response.</param>
internal sealed record Motion(double[] Frequencies, double[] Values, Oscillator? Body)
{
    // A spectral response is costly, so it is computed on a grid of peak periods 2% apart, from 1 s to the longest,
    // and interpolated.
    private const double NodesPerLogPeriod = 50;
    private const double LongestPeriod = 60;

    // The band that holds most of a sea's energy, as multiples of its peak frequency. The table should cover it.
    private const double BandStart = 0.8;
    private const double BandEnd = 1.25;

    private readonly Lazy<SpectralResponse>[] nodes = NewNodes(Frequencies, Values, Body);

    /// <summary>The table's value at a frequency in rad/s.</summary>
    public double At(double frequency) => Interpolate(Frequencies, Values, frequency);

    /// <summary>The formulas' NAME(hs, tp): the motion's largest value in a step.</summary>
    /// <param name="step">The hidden arguments: the length of a step, and the normal score of its largest peak.</param>
    public Function Largest(Instruction[] step) =>
        new(["hs", "tp"], "+?++", x => LargestInStep(hs: x[0], tp: x[1], step: x[2], score: x[3]))
        {
            Hidden = step,
            Caveat = x => IsBeyondTable(tp: x[1]) ? Reason.BeyondTable.Word : null,
        };

    private static Lazy<SpectralResponse>[] NewNodes(double[] frequencies, double[] values, Oscillator? body)
    {
        double Table(double frequency) => Interpolate(frequencies, values, frequency);

        // There is a node on either side of the longest period.
        var nodes = new Lazy<SpectralResponse>[(int)(NodesPerLogPeriod * Math.Log(LongestPeriod)) + 2];
        for (var node = 0; node < nodes.Length; node++)
        {
            var tp = Math.Exp(node / NodesPerLogPeriod);
            nodes[node] = new Lazy<SpectralResponse>(() => ResponseToUnitSea(Table, body, tp));
        }

        return nodes;
    }

    // The response to a sea with an Hs of 1 m.
    private static SpectralResponse ResponseToUnitSea(Func<double, double> table, Oscillator? body, double tp)
    {
        if (body is null)
        {
            return SpectralResponse.Linear(table, tp);
        }

        // The spectrum is negligible below half its peak frequency, and above four times that frequency.
        var band = (Math.PI / tp, 4 * Math.Tau / tp);
        return SpectralResponse.SlowDrift(table, body, frequency => Jonswap.At(frequency, 1, tp), band);
    }

    // Beyond its ends a table keeps its last value, since 0 would be the unsafe guess.
    private static double Interpolate(double[] frequencies, double[] values, double frequency) =>
        Piecewise.Linear(frequencies, values, Math.Clamp(frequency, frequencies[0], frequencies[^1]));

    private double LargestInStep(double hs, double tp, double step, double score)
    {
        var place = NodesPerLogPeriod * Math.Log(Math.Clamp(tp, 1, LongestPeriod));
        var node = (int)place;
        var response = nodes[node].Value.Towards(nodes[node + 1].Value, place - node);
        if (hs < 0 || tp <= 0)
        {
            return double.NaN;
        }

        // A linear response grows with the wave height, and a drift with its square.
        var scale = Body is null ? hs : hs * hs;
        return scale * Math.Max(0, response.Peak(LoadFunctions.Rarity(response.Period, step, score)));
    }

    private bool IsBeyondTable(double tp) =>
        BandStart * Math.Tau / tp < Frequencies[0] || BandEnd * Math.Tau / tp > Frequencies[^1];
}
