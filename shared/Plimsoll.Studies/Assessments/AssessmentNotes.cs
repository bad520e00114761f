using Plimsoll.Domain.Status;
using Plimsoll.Domain.Wording;
using Plimsoll.Models.Storms;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;

namespace Plimsoll.Studies.Assessments;

/// <summary>Says in sentences what the status of an annual probability means, and what to do about it.</summary>
internal static class AssessmentNotes
{
    public static string Explain(Remark remark, FittedStorms storms)
    {
        var subjects = string.Join(" and ", remark.Subjects);
        var days = Phrases.Count(Math.Round(storms.Days, MidpointRounding.AwayFromZero), "day");
        Dictionary<Reason, string> sentences = new()
        {
            [Reason.Missing] =
                $"The files have no {subjects}, which its limit states read. 'inspect' shows what a file holds.",
            [Reason.TooLittleData] =
                $"The files have all its variables on {days}. An annual probability needs {Coverage.FewestDays}.",
            [Reason.MissingSeasons] =
                $"The record misses seasons: each sixth of the year needs {Coverage.FewestDaysPerSeason} observed days "
                + "with all its variables.",
            [Reason.NoStormVariable] = "Its limit states read only directions, which have no storms.",
            [Reason.NoLimitStates] = "It has no limit state.",
            [Reason.FitFailed] = $"The storm peaks could not be fitted: {storms.Failure}.",
            [Reason.ShortRecord] =
                "The record is under three years long, so rare storms are poorly known, "
                + "and it may have missed a kind of storm.",
            [Reason.Extrapolated] =
                "Failure needs storms over twenty times rarer than the record is long. If the site has a kind of storm "
                + "that the record missed, such as hurricanes, the figure is too low. "
                + "State a level under design_levels.",
            [Reason.AssumedSpectrum] =
                "Its motions rest on an assumed spectrum with a stated error. "
                + "Add 30 days of spectra or more, from which the error is learned.",
            [Reason.WorstHeading] =
                "Its vessel has no heading, so each motion is taken from its worst side, which errs high.",
            [Reason.UpperBound] = "No storm of the model comes near failure. The figure is an upper bound.",
            [Reason.OutOfDomain] = "A formula leaves its domain in some storms, which counts as failure.",
            [Reason.BeyondRuns] = "Most of the figure comes from seas beyond a metamodel's runs. Add runs there.",
            [Reason.UnseenWeather] =
                "Most of the figure allows for storms with directions or periods that the record has not seen.",
            [Reason.OutagesFilled] =
                $"Outages of {subjects} began in storms. Those storms were inferred from another variable.",
            [Reason.LowerBound] =
                $"Outages of {subjects} began in storms, and nothing tells how high those rose. "
                + "The figure is a lower bound.",
            [Reason.BeyondTable] =
                "A motion's table does not cover the periods of storms, from 6.4 s to 20 s, so the figure may be too "
                + "low. Extend the table.",
            [Reason.AssumedSpreading] =
                "The site's spectra have no directions, so a swell from another side than the waves' is missed. "
                + "Add NDBC's directional files.",
            [Reason.SurvivalCredited] =
                "The figure takes credit for the storms that the asset survived. "
                + "It holds only if the asset is undamaged.",
            [Reason.SurvivalDoubted] =
                "By its limit states the asset should not have survived the record's storms, so it takes no credit for "
                + "them. Check the formulas, the record and in_service.",
            [Reason.DesignLevelDoubted] =
                $"The record contradicts the design level of {subjects}. Check its unit. "
                + "A level that is too low is ignored.",
        };
        return sentences.GetValueOrDefault(remark.Reason, $"Its status is {remark}.");
    }

    public static string WhyUndecided(Estimate estimate, double target) =>
        estimate.High <= target
            ? $"The interval lies below the target of {target:g3}, but the true figure may be higher."
            : $"The target of {target:g3} lies within the interval, so this record cannot decide. "
                + "A longer record narrows the interval, and so do levels under design_levels.";
}
