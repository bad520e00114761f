using Plimsoll.Domain.Operations;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Operations;

/// <summary>Reads the campaigns of a site file.</summary>
/// <param name="reader">The reader of the tasks that are no operation of the site.</param>
/// <param name="operations">The site's operations; null if some have faults, and so are not known.</param>
internal sealed class CampaignReader(OperationReader reader, IReadOnlyList<MarineOperation>? operations)
{
    public const int MaxCampaigns = 20;
    public const int MaxTasks = 50;
    public const int MaxTasksWithRepeats = 2000;

    public List<Campaign> ReadAll(Setting? list)
    {
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var campaigns = new List<Campaign>();
        foreach (var setting in list?.Items(MaxCampaigns) ?? [])
        {
            var block = setting.Block("name", "tasks", "repeat");
            var name = block.Required("name", "installation")?.Name();
            if (name is not null && !names.Add(name))
            {
                block["name"]!.Fault($"is '{name}', as is an earlier campaign. Give each its own name.");
            }

            var items = block.Required("tasks", "[transit, lift]")?.Items(MaxTasks, fewest: 1) ?? [];
            var repeats = block["repeat"]?.WholeNumber(1, MaxTasksWithRepeats / Math.Max(1, items.Count)) ?? 1;
            campaigns.Add(new Campaign(name ?? "", ReadTasks(items), repeats));
        }

        return campaigns;
    }

    private CampaignTask[] ReadTasks(IReadOnlyList<Setting> items)
    {
        var tasks = new List<CampaignTask>();
        foreach (var (place, item) in items.Index())
        {
            if (ReadTask(item) is not { } task)
            {
                continue;
            }

            if (task.Timing == TaskTiming.Tied && (place == 0 || tasks is [.., { Timing: TaskTiming.Pausable }]))
            {
                item.Fault("is tied to the task before, which must be there and must not be pausable.");
            }

            tasks.Add(task);
        }

        return [.. tasks];
    }

    private CampaignTask? ReadTask(Setting setting)
    {
        if (setting.Node is Scalar)
        {
            return Find(setting) is { } named ? new CampaignTask(named, TaskTiming.Whole) : null;
        }

        var block = setting.Block(["operation", "timing", "least", .. OperationReader.WorkKeys]);
        var timing = block["timing"]?.OneOf("whole", "pausable", "tied") switch
        {
            "pausable" => TaskTiming.Pausable,
            "tied" => TaskTiming.Tied,
            _ => TaskTiming.Whole,
        };
        if (timing != TaskTiming.Pausable)
        {
            block.Refuse(["least"], "applies only to a task with 'timing: pausable'.");
        }

        var least = block["least"]?.Seconds(0, OperationReader.LongestWork) ?? 0;
        if (block["operation"] is not { } name)
        {
            var own = reader.ReadWork(setting, block, canPause: timing == TaskTiming.Pausable);
            return own is null ? null : new CampaignTask(own, timing, least);
        }

        block.Refuse(OperationReader.WorkKeys, "cannot be given beside 'operation', which has its own.");
        return Find(name) is { } operation ? new CampaignTask(operation, timing, least) : null;
    }

    private MarineOperation? Find(Setting setting)
    {
        if (setting.Text("the name of an operation") is not { } name || operations is null)
        {
            return null;
        }

        var found = operations.FirstOrDefault(operation => operation.Name == name);
        if (found is null)
        {
            string[] known = [.. operations.Select(operation => operation.Name)];
            var advice = known.Length == 0 ? "Add it under 'operations'." : Spelling.Suggest(name, known);
            setting.Fault($"is no operation of the site. {advice}");
        }

        return found;
    }
}
