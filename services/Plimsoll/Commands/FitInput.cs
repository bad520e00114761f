using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Studies.Fits;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Commands;

/// <summary>
/// Reads the data of a fit. Sea states are checked and aligned into hours; any other columns are taken as they stand.
/// </summary>
/// <param name="terminal">Where warnings go.</param>
/// <param name="files">The command's way of reading sea states.</param>
/// <param name="parsed">The command line.</param>
/// <param name="isUniform">Whether the columns are pseudo-observations between 0 and 1.</param>
internal sealed class FitInput(Terminal terminal, DataFiles files, ParseResult parsed, bool isUniform)
{
    /// <param name="paths">The data files, as the command line names them.</param>
    /// <param name="names">The variables or columns; null for the default ones.</param>
    public FitData Read(string[] paths, string[]? names)
    {
        if (!isUniform && AreSeaStateVariables(names, paths[0]))
        {
            return FitData.FromClimate(files.ReadClimate(parsed, paths), names);
        }

        var rows = new List<double[]>();
        foreach (var path in paths)
        {
            var table = ReadTable(path, names);
            rows.AddRange(table.Rows);

            // The first file settles the columns, if no names were given.
            names = table.Names;
        }

        return FitData.FromTable(paths[0], names!, rows);
    }

    private static bool AreSeaStateVariables(string[]? names, string path)
    {
        if (names is null || names.All(name => StandardVariables.Find(name) is not null))
        {
            return true;
        }

        // If one name is near a sea-state variable and the table lacks some name, then that is a misspelt variable.
        if (names.All(name => Spelling.Nearest(name, SeaVariables.Standard) is null))
        {
            return false;
        }

        var table = TextTable.Parse(path, TextFile.Read(path, FeedFile.MaxBytes).Text);
        return names.Any(name => table.Find(Heading.Parse(name).Key) < 0);
    }

    private NumberTable ReadTable(string path, string[]? names)
    {
        var table = NumberTable.Read(path, names, FeedFile.MaxBytes);
        terminal.WarnAll(table.Damage.Warnings(path));
        if (!isUniform)
        {
            return table;
        }

        var badRow = table.Rows.FindIndex(row => Array.Exists(row, u => u is < 0 or > 1));
        if (badRow >= 0)
        {
            throw new BadInputException(
                $"{path}:{table.Lines[badRow]}: with --uniform every value must lie between 0 and 1. "
                    + "Leave it out to fit margins as well, or name the columns with --vars."
            );
        }

        return table;
    }
}
