using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.LookAhead;

namespace Plimsoll.Simulation.LookAhead;

/// <summary>Makes the percentiles of the coming waves and wind.</summary>
internal static class Fans
{
    private const int Decimals = 2;

    private static readonly double[] Shares = [0.05, 0.25, 0.5, 0.75, 0.95];

    /// <summary>The seconds from one time of an outlook, or one start of an operation, to the next.</summary>
    public static long SpacingOf(Site site) => Math.Max(site.Step, Duration.Hour);

    public static long[] TimesOf(Site site, SeaState present)
    {
        var spacing = SpacingOf(site);
        return [.. Enumerable.Range(1, (int)(Outlook.Reach / spacing)).Select(i => present.Start + (i * spacing))];
    }

    public static Outlook MakeOutlook(ComingWeather coming, WeatherRemarks remarks, long[] times, RiskCurve[] risks)
    {
        var fans = new List<WeatherFan>();
        var notes = new List<StatusNote>();
        foreach (var variable in LookAheadPlan.FanVariables)
        {
            var fan = FanOf(variable, coming, times);
            if (Array.Exists(fan.P50, double.IsFinite))
            {
                fans.Add(fan);
            }

            var isMissing = !coming.IsMeasured(variable) && !fans.Contains(fan);
            var said = isMissing ? [Reason.Missing.Naming([variable])] : remarks.On([variable]);
            notes.AddRange(said.Select(remark => new StatusNote(variable.Name(), remark)));
        }

        var isGuided = Array.Exists(LookAheadPlan.FanVariables, variable => coming.GuidedStops([variable]) > 0);
        return new Outlook(coming.Present.Start, coming.Present.Time, times, [.. fans], risks, RowStatus.From(notes))
        {
            Issued = isGuided ? coming.Issued : null,
        };
    }

    private static WeatherFan FanOf(SeaVariable variable, ComingWeather coming, long[] times)
    {
        var guidedStops = coming.GuidedStops([variable]);
        var byTime = Array.ConvertAll(times, time =>
        {
            var stop = (int)Math.Min((time - coming.Origin) / coming.Model.Spacing, coming.Model.Stops - 1);
            var paths = stop < guidedStops ? coming.Guided : coming.Own([variable]);
            return paths?.Quantiles(variable, stop, Shares);
        });

        double[] Line(int share) =>
            Array.ConvertAll(byTime, values => Math.Round(values?[share] ?? double.NaN, Decimals));
        return new WeatherFan(variable.Name(), Line(0), Line(1), Line(2), Line(3), Line(4));
    }
}
