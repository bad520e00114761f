using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Publish.Influx;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Streaming;

namespace Plimsoll.Commands;

/// <summary>Options that several commands share.</summary>
internal static class Flags
{
    public const string DefaultUrl = "http://127.0.0.1:5080";
    public const string InfluxHelp =
        $"An InfluxDB to write to, as http://host:8086?bucket=NAME&org=NAME; its token is read from {InfluxAddress.TokenVariable}.";

    public static Option<bool> Json() => new("--json") { Description = "Print the result as one JSON value." };

    public static Option<string> Columns() =>
        new("--columns")
        {
            Description =
                "A file with a 'columns:' mapping, for a table whose headings, units or time zone are not recognised.",
        };

    public static Option<string> Station() =>
        new("--station") { Description = "The station to take from a file of several." };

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
        if (
            ((terminal.Variable(variable) is { Length: > 0 } value && !terminal.ShowsHelp) ? value : fallback) is
            { } chosen
        )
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
        Setting(
            terminal,
            "--partitions",
            $"Some of the partitions 0-{Address.Partitions - 1}, as 0-3,7; all by default."
        );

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
            result.Tokens is [var token]
            && double.TryParse(token.Value, CultureInfo.InvariantCulture, out var number)
            && !fits(number)
        )
        {
            result.AddError($"{result.Option.Name} is {token.Value}, but must be {expected}.");
        }
    }

    /// <summary>Each role has a port of its own, so that five processes can share a machine.</summary>
    public static string DefaultUrlOf(IReadOnlyList<Role> roles) =>
        roles.Contains(Role.Publish) ? DefaultUrl : $"http://127.0.0.1:{new Uri(DefaultUrl).Port + 1 + (int)roles[0]}";

    public static List<Role> ParseRoles(string? text)
    {
        var names = Enum.GetValues<Role>()
            .ToDictionary(role => new Address(role, 0).RoleName, StringComparer.OrdinalIgnoreCase);
        return
        [
            .. (text?.Split(',', StringSplitOptions.TrimEntries) ?? [.. names.Keys])
                .Select(name =>
                    names.TryGetValue(name, out var role)
                        ? role
                        : throw new BadInputException(
                            $"--role has '{TextFile.Excerpt(name)}'. {Spelling.Suggest(name, names.Keys)}"
                        )
                )
                .Distinct()
                .Order(),
        ];
    }

    public static HashSet<int> ParsePartitions(string? text) =>
        [
            .. (text ?? $"0-{Address.Partitions - 1}")
                .Split(',')
                .SelectMany(part =>
                    part.Split('-') is { Length: <= 2 } ends
                    && int.TryParse(ends[0], CultureInfo.InvariantCulture, out var first)
                    && int.TryParse(ends[^1], CultureInfo.InvariantCulture, out var last)
                    && first <= last
                    && last < Address.Partitions
                        ? Enumerable.Range(first, last - first + 1)
                        : throw new BadInputException(
                            $"--partitions has '{TextFile.Excerpt(part)}', but takes numbers from 0 to {Address.Partitions - 1} and ranges, as 0-3,7."
                        )
                ),
        ];

    /// <summary>Different names between commas.</summary>
    public static string[] List(string flag, string text) =>
        text.Split(',', StringSplitOptions.TrimEntries) is var names
        && !names.Contains("")
        && names.Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Length
            ? names
            : throw new BadInputException(
                $"{flag} is '{TextFile.Excerpt(text)}', but must list different names between commas."
            );

    public static double[] Years(string text) =>
        Array.ConvertAll(List("--years", text), item =>
            double.TryParse(item, CultureInfo.InvariantCulture, out var years) && years is >= 0.1 and <= 100_000
                ? years
                : throw new BadInputException(
                    $"--years has '{TextFile.Excerpt(item)}', but takes return periods from 0.1 to 100000, as 1,50,100."
                )
        );

    public static long ParseLength(string flag, string text, long least) =>
        Duration.Parse(text) is { } seconds && seconds >= least
            ? seconds
            : throw new BadInputException(
                $"{flag} is '{TextFile.Excerpt(text)}', but must be a length of time with its unit, from {Duration.Format(least)}."
            );

    public static long? ParseTime(string flag, string? text) =>
        text is null
            ? null
            : IsoTime.Parse(text) ?? throw new BadInputException($"{flag} must be a time such as 2020-01-31T06:00Z.");

    public static InfluxAddress? ParseInflux(Terminal terminal, string? text) =>
        text is null ? null : new InfluxAddress(text, terminal.Variable(InfluxAddress.TokenVariable));
}
