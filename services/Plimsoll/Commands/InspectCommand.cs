using System.CommandLine;
using Plimsoll.Feeds;

namespace Plimsoll.Commands;

internal sealed class InspectCommand : Command
{
    public InspectCommand(Terminal terminal)
        : base("inspect", "Say what a data file holds.")
    {
        var path = new Argument<string>("FILE") { Description = "An NDBC standard meteorological file, plain or gzipped." };
        var json = Flags.Json();
        Add(path);
        Add(json);
        SetAction(parsed =>
        {
            var file = FeedFile.Read(parsed.GetRequiredValue(path));
            foreach (var warning in file.Damage.Warnings(file.Name))
            {
                terminal.Warn(warning);
            }

            var summary = FileSummary.Of(file);
            if (parsed.GetValue(json))
            {
                terminal.Json(summary);
            }
            else
            {
                Describe(terminal, summary);
            }
        });
    }

    private static void Describe(Terminal terminal, FileSummary summary)
    {
        terminal.Out.WriteLine($"{summary.Format}: {summary.Rows} rows from {summary.First} to {summary.Last}");
        terminal.Out.WriteLine($"{summary.RepeatedTimes} repeated times, {summary.SkippedLines} skipped lines, {summary.SkippedFields} skipped fields");
        terminal.Table(
        [
            ["variable", "unit", "count", "min", "mean", "max", "suspect", "failed"],
            .. summary.Variables.Keys.Zip(summary.Variables.Values, (name, v) =>
                (string[])[name, v.Unit, $"{v.Count}", $"{v.Min}", $"{v.Mean:F2}", $"{v.Max}", $"{v.Flags.Suspect}", $"{v.Flags.Fail}"]),
        ]);
        terminal.Out.WriteLine($"Not in this file: {string.Join(' ', SeaVariables.Names.Except(summary.Variables.Keys))}");
    }
}
