using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Domain.Motions;

/// <summary>
/// The error of an assumed form where nothing has been learned or stated. The motion is worked out in a family of
/// spectra that share one height and peak period: shifted, broadened, and with a swell or a wind sea beside the peak.
/// So a motion that follows the surface gets little error, and one that only a hidden swell excites gets much.
/// </summary>
internal static class PlausibleSeas
{
    private const int Count = 512;

    // Standard deviations of logarithms: of the true peak period, and of all that the family leaves out.
    private const double PeriodSpread = 0.05;
    private const double OtherSpread = 0.06;

    // Up to this share of the energy moves away from the peak, most of it to shorter periods.
    private const double MostBroadening = 0.5;
    private const double ShareToShorter = 0.75;
    private const double LogShorter = -0.36;
    private const double LogLonger = 0.14;

    // A swell is lognormal in its height and period, and a wind sea takes less of a high sea than of a low one.
    private const double SwellHeight = 0.6;
    private const double SwellHeightSpread = 0.75;
    private const double SwellPeriod = 13.5;
    private const double SwellPeriodSpread = 0.2;
    private const double MostSwellShare = 0.6;
    private const double MostWindShare = 0.7;
    private const double HeightOfHalfWindShare = 4;
    private const double WindPeriodPerRootHeight = 4.5;

    private static readonly Member[] Members = [.. Enumerable.Range(1, Count).Select(NewMember)];

    /// <param name="hs">The height of the seas.</param>
    /// <param name="tp">Their peak period.</param>
    /// <param name="levels">The motion in the assumed form.</param>
    /// <param name="heightPower">The power of the waves' height as which the motion grows.</param>
    public static ErrorLaw ErrorOf(double hs, double tp, AssumedLevels levels, int heightPower)
    {
        // What adds up over the parts of a sea: the variance of a linear motion, and the size of a drift.
        double EnergyAt(double logPeriod)
        {
            var size = levels.Typical(hs, logPeriod).Size;
            return (heightPower == 1 ? size * size : size) + 1e-200;
        }

        var logTp = Math.Log(tp);
        var assumed = EnergyAt(logTp);
        var offPeak = double.Lerp(EnergyAt(logTp + LogLonger), EnergyAt(logTp + LogShorter), ShareToShorter);
        var errors = Array.ConvertAll(Members, ErrorIn);
        Array.Sort(errors);
        var quantiles = Array.ConvertAll(ErrorLaw.Scores, score => errors[(int)(StandardNormal.Cdf(score) * Count)]);
        return ErrorLaw.Through(quantiles, days: 0);

        double ErrorIn(Member member)
        {
            var main = double.Lerp(EnergyAt(logTp + member.Shift), offPeak, member.Broadening);
            var windShare = member.WindShare / (1 + (hs * hs / (HeightOfHalfWindShare * HeightOfHalfWindShare)));
            var windPeriod = Math.Min(tp, WindPeriodPerRootHeight * Math.Sqrt(hs * Math.Sqrt(windShare)));
            var withWind = double.Lerp(main, EnergyAt(Math.Log(windPeriod)), windShare);
            var swellShare = Math.Min(MostSwellShare, member.SwellSquare / (member.SwellSquare + (hs * hs)));
            var energy = double.Lerp(withWind, EnergyAt(member.LogSwellPeriod), swellShare);
            return (heightPower * Math.Log(energy / assumed) / 2) + member.Other;
        }
    }

    private static Member NewMember(int number)
    {
        double Normal(int radix) => StandardNormal.Quantile(Halton(number, radix));
        return new Member(
            Shift: PeriodSpread * Normal(2),
            Broadening: MostBroadening * Halton(number, 3),
            SwellSquare: Math.Pow(SwellHeight * Math.Exp(SwellHeightSpread * Normal(5)), 2),
            LogSwellPeriod: Math.Log(SwellPeriod) + (SwellPeriodSpread * Normal(7)),
            WindShare: MostWindShare * Math.Pow(Halton(number, 11), 2),
            Other: OtherSpread * Normal(13)
        );
    }

    // The digits of a number, mirrored about the point. Successive numbers fill the unit interval evenly.
    private static double Halton(int number, int radix)
    {
        var value = 0.0;
        for (var unit = 1.0 / radix; number > 0; unit /= radix)
        {
            value += unit * (number % radix);
            number /= radix;
        }

        return value;
    }

    private sealed record Member(
        double Shift,
        double Broadening,
        double SwellSquare,
        double LogSwellPeriod,
        double WindShare,
        double Other
    );
}
