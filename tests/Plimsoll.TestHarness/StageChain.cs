using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest;
using Plimsoll.ModelFit;
using Plimsoll.Publish;
using Plimsoll.Publish.Results;
using Plimsoll.Risk;
using Plimsoll.Simulation;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.TestHarness;

/// <summary>
/// The five stages of one site in memory, with no queue and no clock. Every value passes through its stored form.
/// </summary>
internal sealed class StageChain(string siteFile)
{
    private readonly IStage<Site>[] stages =
    [
        new IngestStage(),
        new ModelFitStage(),
        new SimulationStage(),
        new RiskStage(),
        new PublishStage(new PublishOptions(PublishOptions.Replay, Influx: false, Notify: false)),
    ];

    private readonly StateChanges[] states = [new(), new(), new(), new(), new()];

    public static long Start { get; } = new DateTimeOffset(Weather.Start).ToUnixTimeSeconds();

    public Site Site { get; private set; } = SampleSites.Parse(siteFile);

    /// <summary>Every transition of an alert so far.</summary>
    public List<AlertEvent> Alerts { get; } = [];

    /// <summary>What the hooks were told, as "storm firing".</summary>
    public IEnumerable<string> Told =>
        Alerts.Where(change => change.Notify).Select(change => $"{change.Alert.Name} {change.State()}");

    /// <summary>What the last asset that was assessed in the present has been through.</summary>
    public ServiceRecord Service { get; private set; }

    public IStateReader IngestState => states[0];

    public SiteResults Results => new(Site, states[^1]);

    /// <summary>The first asset's rows.</summary>
    public List<ResultRow> Rows => [.. Results.Rows(Site.Assets[0].Name)];

    /// <summary>The first asset's present row.</summary>
    public RiskRow Latest => Results.Summary().Latest[Site.Assets[0].Name];

    /// <summary>The time some hours after the start.</summary>
    public static long TimeOf(double hour) => Start + (long)Math.Round(hour * Duration.Hour);

    public static Observation At(double hour, double hs, double wind = double.NaN)
    {
        var values = SeaVariables.Unknown();
        values[(int)SeaVariable.Hs] = hs;
        values[(int)SeaVariable.WindSpeed] = wind;
        return new Observation(TimeOf(hour), values, Checked: false);
    }

    /// <summary>Invented hourly weather from the start on.</summary>
    public static Observation[] Days(int days, int seed = 1) =>
        [.. Weather.Days(days, seed).Select((hour, index) => At(index, hour.Hs, hour.Wind))];

    /// <summary>Sends observations as a live feed does, at the time of the last.</summary>
    public void Push(params Observation[] observations) =>
        Send(new Observed(observations, observations.Max(observation => observation.Time)));

    public void PushAt(double hour, params Observation[] observations) =>
        Send(new Observed(observations, TimeOf(hour)));

    public void Edit(string newSiteFile, double hour)
    {
        Site = SampleSites.Parse(newSiteFile);
        Send(new SiteEdited(TimeOf(hour)));
    }

    public void Send(params IReadOnlyList<Message> batch)
    {
        foreach (var (stage, state) in stages.Zip(states))
        {
            if (stage is PublishStage)
            {
                Alerts.AddRange(batch.OfType<AlertEvent>());
            }

            batch = [.. stage.Step(Site, state, batch).Where(output => output is not RebuildWanted)];
            Service = batch.OfType<Assessment>().LastOrDefault(assessment => assessment.Service is not null)?.Service
                ?? Service;
            state.WriteBack();
        }
    }
}
