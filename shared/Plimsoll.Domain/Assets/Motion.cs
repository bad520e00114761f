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
    private const double PerLog = 50,
        LongestPeriod = 60;

    private readonly Lazy<SpectralResponse>[] nodes =
    [
        .. Enumerable
            .Range(0, (int)(PerLog * Math.Log(LongestPeriod)) + 2)
            .Select(node => Math.Exp(node / PerLog))
            .Select(tp => new Lazy<SpectralResponse>(() =>
                Body is null
                    ? SpectralResponse.Linear(frequency => Held(Frequencies, Values, frequency), tp)
                    : SpectralResponse.SlowDrift(
                        frequency => Held(Frequencies, Values, frequency),
                        Body,
                        frequency => Jonswap.At(frequency, 1, tp),
                        (Math.PI / tp, 4 * Math.Tau / tp)
                    )
            )),
    ];

    public double At(double frequency) => Held(Frequencies, Values, frequency);

    /// <summary>NAME(hs, tp): its largest value in a step.</summary>
    public Function Largest(Instruction[] step) => new(["hs", "tp"], "+?++", x =>
        {
            var place = PerLog * Math.Log(Math.Clamp(x[1], 1, LongestPeriod));
            var response = nodes[(int)place].Value.Towards(nodes[(int)place + 1].Value, place - (int)place);
            return x[0] < 0 || x[1] <= 0
                ? double.NaN
                : (Body is null ? x[0] : x[0] * x[0])
                    * Math.Max(0, response.Peak(LoadFunctions.Rarity(response.Period, x[2], x[3])));
        }) { Hidden = step, Caveat = x => 0.8 * Math.Tau / x[1] < Frequencies[0] || 1.25 * Math.Tau / x[1] > Frequencies[^1] ? Reason.BeyondTable.Word : null };

    // Beyond its ends a table keeps its last value, since 0 would be the unsafe guess.
    private static double Held(double[] frequencies, double[] values, double frequency) =>
        Piecewise.Linear(frequencies, values, Math.Clamp(frequency, frequencies[0], frequencies[^1]));
}
