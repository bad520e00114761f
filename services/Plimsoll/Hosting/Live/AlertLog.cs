using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Plimsoll.Contracts;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Logging;
using Plimsoll.Streaming.Repair;

namespace Plimsoll.Hosting.Live;

/// <summary>
/// Logs the alerts that the Risk stage raises and clears, and each rebuild in place of its old alerts.
/// </summary>
internal sealed class AlertLog(ILogger log)
{
    private const string RebuildTopic = "repair";

    private readonly ConcurrentDictionary<string, bool> isRebuildingBySite = new();

    public void Take(Address stage, StepReport step)
    {
        if (stage.Role != Role.Risk)
        {
            return;
        }

        foreach (var message in step.Outputs)
        {
            switch (message)
            {
                case RebuildBegan began:
                    isRebuildingBySite[step.Site] = true;
                    var level = began.IsIntended ? LogLevel.Information : LogLevel.Warning;
                    log.Write(level, RebuildTopic, $"Rebuilding from Ingest's log: {began.Reason}", step.Site);
                    break;
                case RebuildEnded end:
                    isRebuildingBySite[step.Site] = false;
                    LogEnd(step.Site, end);
                    break;
                case AlertEvent { Notify: true } change when !isRebuildingBySite.GetValueOrDefault(step.Site):
                    var text = $"The alert {change.Alert.Name} is {change.State()}. {change.Summary}";
                    log.Write(change.Firing ? LogLevel.Warning : LogLevel.Information, "alert", text);
                    break;
            }
        }
    }

    private void LogEnd(string site, RebuildEnded end)
    {
        log.Write(LogLevel.Information, RebuildTopic, $"Rebuilt from {end.Inputs} logged inputs.", site);
        if (end.Unreadable > 0)
        {
            log.Write(LogLevel.Error, RebuildTopic, $"{end.Unreadable} were damaged, and are left out.", site);
        }
    }
}
