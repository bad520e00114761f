using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;
using Plimsoll.ModelFit;
using Plimsoll.ModelFit.Forecasts;
using Plimsoll.Models.History;
using Plimsoll.Simulation;
using Plimsoll.Simulation.Forecasts;
using Plimsoll.Streaming.State;

namespace Plimsoll.TestHarness;

/// <summary>The stream's own fits and forecasts of the coming hours, without its other figures.</summary>
internal static class ForecastRun
{
    /// <param name="siteFile">The site.</param>
    /// <param name="seas">Its steps, in time order.</param>
    /// <param name="isWanted">Which steps to forecast from, by their number; all by default.</param>
    /// <param name="inputs">Weather forecasts and neighbours' reports, which come before the steps.</param>
    /// <returns>For each step, the assessment of each asset; null for a step that is not wanted.</returns>
    public static Assessment[][] Run(
        string siteFile,
        IReadOnlyList<SeaState> seas,
        Func<int, bool> isWanted = null,
        params Message[] inputs
    )
    {
        var site = SampleSites.Parse(siteFile);
        var fitState = new StateChanges();
        var messages = new FitOutputs(long.MaxValue);
        var history = new SeaHistory(fitState);
        var fitting = new SiteForecasts(site, fitState, history, messages);
        var state = new StateChanges();
        var weather = new RecentWeather(site, state);
        foreach (var issues in inputs.OfType<WeatherForecasts>())
        {
            fitting.Add(issues);
            weather.Add(issues);
        }

        foreach (var reports in inputs.OfType<NeighbourObserved>())
        {
            fitting.Add(reports);
            weather.Add(reports);
        }

        // No fit is made before the first forecast that is wanted.
        var firstWanted = Enumerable.Range(0, seas.Count).First(step => isWanted?.Invoke(step) ?? true);
        foreach (var (count, sea) in seas.Index())
        {
            var startsADay = count > firstWanted && sea.Start / Duration.Day != seas[count - 1].Start / Duration.Day;
            if (count == firstWanted || startsADay)
            {
                fitting.Review(sea.Start, count);
            }

            messages.Add(sea);
            history.Add(sea);
        }

        var outlooks = new SiteOutlooks(site, weather);
        var assets = site.Assets.Select(asset => new BoundAsset(site, asset, state)).ToList();
        var outputs = new List<Message>();
        var firstOutputs = new List<int?>();
        foreach (var message in messages.WaitForAll())
        {
            if (message is WeatherFit fit)
            {
                weather.Apply(fit);
            }
            else if (message is SeaState sea)
            {
                weather.Add(sea);
                var wanted = isWanted?.Invoke(firstOutputs.Count) ?? true;
                firstOutputs.Add(wanted ? outputs.Count : null);
                if (wanted)
                {
                    outlooks.Note(sea, outputs.Count, assets);
                    outputs.AddRange(
                        site.Assets.Select(asset => new Assessment(asset.Name, null, null, null, null, null, []))
                    );
                }
            }
        }

        outlooks.Complete(outputs);
        return
        [
            .. firstOutputs.Select(first =>
                first is { } at ? outputs.GetRange(at, assets.Count).Cast<Assessment>().ToArray() : null
            ),
        ];
    }

    /// <summary>An invented record as the stream has it.</summary>
    public static SeaState[] Steps(IEnumerable<KnownSea> seas, int stepHours)
    {
        var start = new DateTimeOffset(Weather.Start).ToUnixTimeSeconds();
        return [.. seas.Select((sea, i) => Step(start + (i * stepHours * Duration.Hour), sea))];
    }

    /// <summary>The last report of each hour that has a wave height, with no quality control.</summary>
    public static SeaState[] Hourly(params string[] files) =>
        Hourly(files.SelectMany(file => FeedFile.Read(file).Observations));

    public static SeaState[] Hourly(IEnumerable<Observation> observations) =>
        [
            .. observations
                .Where(observation => observation.Values[(int)SeaVariable.Hs] > 0)
                .OrderBy(observation => observation.Time)
                .GroupBy(observation => IsoTime.Floor(observation.Time, Duration.Hour))
                .Select(hour => new SeaState(hour.Key, hour.Last().Time, hour.Last().Values)),
        ];

    public static SeaState Step(long time, KnownSea sea)
    {
        var values = SeaVariables.Unknown();
        values[(int)SeaVariable.Hs] = sea.Hs;
        values[(int)SeaVariable.Tp] = sea.Tp;
        values[(int)SeaVariable.WaveDir] = sea.WaveDir;
        values[(int)SeaVariable.WindSpeed] = sea.WindSpeed;
        return new SeaState(time, time, values);
    }
}
