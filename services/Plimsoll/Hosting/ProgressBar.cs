using System.Diagnostics;
using Plimsoll.Commands;
using Plimsoll.Common;
using Spectre.Console;

namespace Plimsoll.Hosting;

/// <summary>
/// Shows how far a replay's published results have come: a bar for a person, and in a log a line for each tenth
/// and each half minute. Both say about how long is left.
/// </summary>
/// <param name="terminal">Where to show it.</param>
/// <param name="first">The time of the record's first observation.</param>
/// <param name="last">The time of its last.</param>
/// <param name="reached">Gives the time of the newest published row, if there is one.</param>
internal sealed class ProgressBar(Terminal terminal, long first, long last, Func<long?> reached)
{
    private const double MostPercentUntilDone = 99;
    private const int PercentPerLine = 10;
    private const int LineCount = 100 / PercentPerLine;

    private static readonly TimeSpan RefreshPeriod = TimeSpan.FromMilliseconds(200);

    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    private readonly TimeLeft timeLeft = new();
    private readonly Stopwatch running = Stopwatch.StartNew();
    private TimeSpan lastLineAt;
    private int linesReached;

    /// <summary>Follows <paramref name="work"/>, and ends as it does.</summary>
    public Task ShowAsync(Task work) => terminal.Interactive ? DrawBarAsync(work) : FollowAsync(work, WriteLineIfDue);

    private static string DateOf(long time) => IsoTime.Format(time)[.."yyyy-mm-dd".Length];

    private async Task FollowAsync(Task work, Action<double, string> show)
    {
        while (await Task.WhenAny(work, Task.Delay(RefreshPeriod)) != work)
        {
            var time = Math.Clamp(reached() ?? first, first, last);
            var percent = 100.0 * (time - first) / Math.Max(1, last - first);
            show(Math.Min(MostPercentUntilDone, percent), DateOf(time));
        }

        await work;
        show(100, DateOf(last));
    }

    private void WriteLineIfDue(double percent, string date)
    {
        var wholePercent = (int)percent;
        var line = wholePercent / PercentPerLine;
        timeLeft.Note(running.Elapsed, percent);
        if (line > linesReached || running.Elapsed - lastLineAt > LongestPause)
        {
            linesReached = line;
            lastLineAt = running.Elapsed;
            var bar = new string('#', line).PadRight(LineCount);
            terminal.Error.WriteLine($"[{bar}] {wholePercent, 3}% {date}{timeLeft.Describe()}");
        }
    }

    private Task DrawBarAsync(Task work)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(terminal.Error),
                Interactive = InteractionSupport.Yes,
            }
        );
        var progress = console
            .Progress()
            .Columns(new ProgressBarColumn(), new PercentageColumn(), new TaskDescriptionColumn());
        return progress.StartAsync(context =>
        {
            var bar = context.AddTask("Starting");
            return FollowAsync(work, Draw);

            void Draw(double percent, string date)
            {
                timeLeft.Note(running.Elapsed, percent);
                bar.Value(percent).Description($"{date}{timeLeft.Describe()}");
            }
        });
    }
}
