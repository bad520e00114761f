using System.CommandLine;
using System.Globalization;

namespace Plimsoll.Commands;

/// <summary>Small steps that the study commands share.</summary>
internal static class StudyCommands
{
    /// <summary>Makes the folder that an option names, so that a bad one is refused before the work.</summary>
    /// <returns>Null if the option was not given.</returns>
    public static OutputFolder? PrepareFolder(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } path ? new OutputFolder(path).Prepare() : null;

    /// <summary>Runs a long computation on another thread, so that Ctrl+C ends the command at once.</summary>
    public static void SetInterruptibleAction(this Command command, Action<ParseResult, CancellationToken> run) =>
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => run(parsed, cancellation), cancellation).WaitAsync(cancellation)
        );

    public static void WarnAll(this Terminal terminal, IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            terminal.Warn(warning);
        }
    }

    /// <returns>Null if the text is not a finite number.</returns>
    public static double? ParseNumber(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }
}
