using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Publish.Results;

namespace Plimsoll.Commands;

/// <summary>A command's surroundings.</summary>
/// <param name="Out">For results.</param>
/// <param name="Error">For progress, warnings and errors.</param>
/// <param name="Variable">Reads an environment variable.</param>
/// <param name="Interactive">Whether a person is watching <paramref name="Error"/>, so that it can be redrawn.</param>
internal sealed record Terminal(
    TextWriter Out,
    TextWriter Error,
    Func<string, string?> Variable,
    bool Interactive = false
)
{
    private static readonly JsonSerializerOptions Indented = new(PublishedJson.Options) { WriteIndented = true };

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Whether the commands are only being described.</summary>
    public bool ShowsHelp { get; init; }

    public void Warn(string message) => Error.WriteLine($"warning: {message}");

    public void Json(object value) => Out.WriteLine(JsonSerializer.Serialize(value, Indented));

    /// <summary>
    /// Plain aligned columns, which survive a pipe and a narrow window. The first row is the heading.
    /// </summary>
    public void Table(IEnumerable<string[]> rows)
    {
        var all = rows.ToList();
        var widths = all[0].Select((_, column) => all.Max(row => row[column].Length)).ToArray();
        foreach (var row in all)
        {
            var cells = row.Select((cell, column) => cell.PadRight(widths[column]));
            Out.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }

    /// <summary>Prints the tables that have more than a heading, with a blank line around each.</summary>
    public void Tables(params string[][][] tables)
    {
        foreach (var table in tables.Where(table => table.Length > 1))
        {
            Out.WriteLine();
            Table(table);
        }

        Out.WriteLine();
    }

    /// <summary>Reads every one of several inputs, so that all their faults are reported together.</summary>
    public static List<T> ReadAll<TInput, T>(IEnumerable<TInput> inputs, Func<TInput, T> read)
    {
        var results = new List<T>();
        var faults = new List<string>();
        foreach (var input in inputs)
        {
            try
            {
                results.Add(read(input));
            }
            catch (BadInputException fault)
            {
                faults.Add(fault.Message);
            }
        }

        if (faults.Count > 0)
        {
            throw new BadInputException(string.Join('\n', faults.Distinct()));
        }

        return results;
    }
}
