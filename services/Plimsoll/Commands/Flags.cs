using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Text;
using Plimsoll.Publish.Influx;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Streaming;

namespace Plimsoll.Commands;

/// <summary>Options that several commands share, and the reading of their values.</summary>
internal static class Flags
{
    public const string DefaultUrl = "http://127.0.0.1:5080";
    public const string InfluxHelp =
        "An InfluxDB to write to, as http://host:8086?bucket=NAME&org=NAME; "
        + $"its token is read from {InfluxAddress.TokenVariable}.";

    private const int LastPartition = Address.Partitions - 1;
    private const double ShortestReturnPeriod = 0.1;
    private const double LongestReturnPeriod = 100_000;

    /// <summary>Adds options in the order in which the help lists them.</summary>
    public static void AddOptions(this Command command, params Option[] options)
    {
        foreach (var option in options)
        {
            command.Add(option);
        }
    }

    public static Option<bool> Json() => new("--json") { Description = "Print the result as one JSON value." };

    public static Option<string> Columns() =>
        new("--columns")
        {
            Description =
                "A file with a 'columns:' mapping, for a table whose headings, units or time zone are not recognised.",
        };

    public static Option<string> Station() =>
        new("--station") { Description = "The station or ensemble member to take from a file of several." };

    public static Option<string> Position() =>
        new("--position")
        {
            Description = "Where to read a grid or a table of several places, in degrees north and east, as 56.5,-3.2.",
        };

    public static Position? ParsePosition(string? text)
    {
        if (text is null)
        {
            return null;
        }

        var degrees = Array.ConvertAll(text.Split(','), part => Fields.NumberOrNaN(part.Trim()));
        if (degrees is not [var latitude, var longitude] || !new Position(latitude, longitude).IsValid)
        {
            throw new BadInputException(
                $"--position is '{TextFile.Excerpt(text)}', but must be a latitude and a longitude in degrees, "
                    + "with south and west negative, as 56.5,-3.2."
            );
        }

        return new Position(latitude, longitude);
    }

    /// <summary>An option that an environment variable, PLIMSOLL_ and its name, can also set.</summary>
    public static Option<string> Setting(
        Terminal terminal,
        string name,
        string description,
        string? fallback = null,
        bool recursive = false
    )
    {
        var variable = $"PLIMSOLL_{name.TrimStart('-').Replace('-', '_').ToUpperInvariant()}";
        var option = new Option<string>(name)
        {
            Description = $"{description} Also {variable}.",
            Recursive = recursive,
        };

        // Help prints an option's default, and a variable's value may hold a password.
        var fromEnvironment = terminal.ShowsHelp ? null : terminal.Variable(variable);
        var chosen = string.IsNullOrEmpty(fromEnvironment) ? fallback : fromEnvironment;
        if (chosen is not null)
        {
            option.DefaultValueFactory = _ => chosen;
        }

        return option;
    }

    public static Option<string> Data(Terminal terminal) =>
        Setting(terminal, "--data", "The folder that keeps history and results.", "plimsoll-data");

    public static Option<string> Roles(Terminal terminal) =>
        Setting(terminal, "--role", "Some of ingest,fit,simulate,risk,publish; all by default.");

    public static Option<string> Partitions(Terminal terminal) =>
        Setting(terminal, "--partitions", $"Some of the partitions 0-{LastPartition}, as 0-3,7; all by default.");

    public static Option<double?> Speed(string description)
    {
        var option = new Option<double?>("--speed") { Description = description };
        option.Validators.Add(result => Require(result, speed => speed > 0, "a number above 0"));
        return option;
    }

    /// <summary>Refuses a number outside its range. One that is no number at all is reported by the parser.</summary>
    public static void Require(OptionResult result, Func<double, bool> fits, string expected)
    {
        if (
            result.Tokens is not [var token]
            || !double.TryParse(token.Value, CultureInfo.InvariantCulture, out var number)
        )
        {
            return;
        }

        if (!fits(number))
        {
            result.AddError($"{result.Option.Name} is {token.Value}, but must be {expected}.");
        }
    }

    /// <summary>Each role has a port of its own, so that five processes can share a machine.</summary>
    public static string DefaultUrlOf(IReadOnlyList<Role> roles)
    {
        if (roles.Contains(Role.Publish))
        {
            return DefaultUrl;
        }

        var portOfIngest = new Uri(DefaultUrl).Port + 1;
        return $"http://127.0.0.1:{portOfIngest + (int)roles[0]}";
    }

    /// <returns>In the order of the chain; all of them if there is no text.</returns>
    public static List<Role> ParseRoles(string? text)
    {
        var byName = Enum.GetValues<Role>()
            .ToDictionary(role => new Address(role, 0).RoleName, StringComparer.OrdinalIgnoreCase);
        var roles = new SortedSet<Role>();
        foreach (var name in text?.Split(',', StringSplitOptions.TrimEntries) ?? [.. byName.Keys])
        {
            if (!byName.TryGetValue(name, out var role))
            {
                throw new BadInputException(
                    $"--role has '{TextFile.Excerpt(name)}'. {Spelling.Suggest(name, byName.Keys)}"
                );
            }

            roles.Add(role);
        }

        return [.. roles];
    }

    public static HashSet<int> ParsePartitions(string? text)
    {
        var ranges = (text ?? $"0-{LastPartition}").Split(',');
        return [.. ranges.SelectMany(ParsePartitionRange)];
    }

    /// <summary>Different names between commas.</summary>
    public static string[] List(string flag, string text)
    {
        var names = text.Split(',', StringSplitOptions.TrimEntries);
        var repeatsAName = names.Distinct(StringComparer.OrdinalIgnoreCase).Count() < names.Length;
        if (repeatsAName || names.Contains(""))
        {
            throw new BadInputException(
                $"{flag} is '{TextFile.Excerpt(text)}', but must list different names between commas."
            );
        }

        return names;
    }

    public static double[] Years(string text) => Array.ConvertAll(List("--years", text), ParseReturnPeriod);

    public static long ParseLength(string flag, string text, long least)
    {
        if (Duration.Parse(text) is not { } seconds || seconds < least)
        {
            throw new BadInputException(
                $"{flag} is '{TextFile.Excerpt(text)}', "
                    + $"but must be a length of time with its unit, from {Duration.Format(least)}."
            );
        }

        return seconds;
    }

    public static long? ParseTime(string flag, string? text)
    {
        if (text is null)
        {
            return null;
        }

        return IsoTime.Parse(text) ?? throw new BadInputException($"{flag} must be a time such as 2020-01-31T06:00Z.");
    }

    public static InfluxAddress? ParseInflux(Terminal terminal, string? text) =>
        text is null
            ? null
            : new InfluxAddress(text, Secrets.ReadVerbatim(terminal.Variable, InfluxAddress.TokenVariable));

    private static IEnumerable<int> ParsePartitionRange(string text)
    {
        var ends = text.Split('-');
        var hasFirst = int.TryParse(ends[0], CultureInfo.InvariantCulture, out var first);
        var hasLast = int.TryParse(ends[^1], CultureInfo.InvariantCulture, out var last);
        var isRange = ends.Length <= 2 && hasFirst && hasLast;
        if (!isRange || first > last || last > LastPartition)
        {
            throw new BadInputException(
                $"--partitions has '{TextFile.Excerpt(text)}', "
                    + $"but takes numbers from 0 to {LastPartition} and ranges, as 0-3,7."
            );
        }

        return Enumerable.Range(first, last - first + 1);
    }

    private static double ParseReturnPeriod(string text)
    {
        var isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out var years);
        if (!isNumber || years is not (>= ShortestReturnPeriod and <= LongestReturnPeriod))
        {
            throw new BadInputException(
                $"--years has '{TextFile.Excerpt(text)}', "
                    + $"but takes return periods from {ShortestReturnPeriod} to {LongestReturnPeriod}, as 1,50,100."
            );
        }

        return years;
    }
}
