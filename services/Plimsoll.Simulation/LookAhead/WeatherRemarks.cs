using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.LookAhead;

namespace Plimsoll.Simulation.LookAhead;

/// <summary>Says why the coming weather is unknown in some variables, or should be read with care.</summary>
/// <param name="site">The site.</param>
/// <param name="coming">Its weather from one step.</param>
/// <param name="hasFitFailed">Whether the last refit of the weather model failed.</param>
internal sealed class WeatherRemarks(Site site, ComingWeather coming, bool hasFitFailed)
{
    public IEnumerable<Remark> On(SeaVariable[] variables)
    {
        if (variables.Length == 0)
        {
            yield break;
        }

        if (hasFitFailed)
        {
            yield return Reason.FitFailed;
        }

        var isGuided = coming.GuidedStops(variables) > 0;
        var isLearned = coming.Model.Library is not null && Array.TrueForAll(variables, coming.Model.Has);
        if (!isLearned && !isGuided)
        {
            yield return Reason.TooLittleData;
        }
        else if (!isLearned || coming.Model.ShortRecord)
        {
            yield return Reason.ShortRecord;
        }

        if (isGuided && !coming.IsProven(variables))
        {
            yield return Reason.ForecastUnproven;
        }
        else if (!isGuided && site.Forecast is not null)
        {
            yield return Reason.NoForecast;
        }
    }
}
