using Plimsoll.Commands;
using Plimsoll.Common;
using Spectre.Console;

namespace Plimsoll.Hosting;

/// <summary>Shows how far a replay's published results have come: a bar for a person, and a line for each tenth in a log.</summary>
internal static class ProgressBar
{
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(200);

    /// <summary>Follows <paramref name="work"/>, and ends as it does.</summary>
    public static Task ShowAsync(Terminal terminal, long first, long last, Func<long?> reached, Task work)
    {
        async Task FollowAsync(Action<double, string> show)
        {
            while (await Task.WhenAny(work, Task.Delay(Refresh)) != work)
            {
                var time = Math.Clamp(reached() ?? first, first, last);
                show(Math.Min(99, 100.0 * (time - first) / Math.Max(1, last - first)), IsoTime.Format(time)[..10]);
            }

            await work;
            show(100, IsoTime.Format(last)[..10]);
        }

        if (!terminal.Interactive)
        {
            var shown = 0;
            return FollowAsync(
                (percent, date) =>
                {
                    if ((int)percent / 10 > shown)
                    {
                        shown = (int)percent / 10;
                        terminal.Error.WriteLine($"[{new string('#', shown), -10}] {(int)percent, 3}% {date}");
                    }
                }
            );
        }

        return AnsiConsole
            .Create(
                new AnsiConsoleSettings
                {
                    Out = new AnsiConsoleOutput(terminal.Error),
                    Interactive = InteractionSupport.Yes,
                }
            )
            .Progress()
            .Columns(
                new TaskDescriptionColumn(),
                new ProgressBarColumn(),
                new PercentageColumn(),
                new RemainingTimeColumn()
            )
            .StartAsync(context =>
            {
                var task = context.AddTask("Starting");
                return FollowAsync((percent, date) => (task.Value, task.Description) = (percent, date));
            });
    }
}
