using System.CommandLine;
using System.CommandLine.Parsing;

namespace Plimsoll.Commands;

/// <summary>Options that several commands share.</summary>
internal static class Flags
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    public static Option<bool> Json() => new("--json") { Description = "Print the result as one JSON value." };

    /// <summary>An option that an environment variable, PLIMSOLL_ and its name, can also set.</summary>
    public static Option<string> Setting(Terminal terminal, string name, string description, string fallback)
    {
        var variable = $"PLIMSOLL_{name.TrimStart('-').Replace('-', '_').ToUpperInvariant()}";
        return new Option<string>(name)
        {
            Description = $"{description} Also {variable}.",
            DefaultValueFactory = _ => terminal.Variable(variable) is { Length: > 0 } value ? value : fallback,
        };
    }

    public static Option<string> Urls(Terminal terminal) => Setting(terminal, "--urls", "Where to serve the dashboard and the API.", DefaultUrl);

    public static Option<double?> Speed(string description)
    {
        var option = new Option<double?>("--speed") { Description = description };
        option.Validators.Add(result => Require(result, speed => speed > 0, "a number above 0"));
        return option;
    }

    /// <summary>Refuses a number outside its range. One that is no number at all is reported by the parser.</summary>
    public static void Require(OptionResult result, Func<double, bool> fits, string expected)
    {
        if (result.Tokens is [var token] && double.TryParse(token.Value, System.Globalization.CultureInfo.InvariantCulture, out var number) && !fits(number))
        {
            result.AddError($"{result.Option.Name} is {token.Value}, but must be {expected}.");
        }
    }
}
