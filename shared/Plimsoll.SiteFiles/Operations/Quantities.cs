using System.Globalization;
using System.Text.RegularExpressions;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Operations;

/// <summary>Reads numbers that may have a unit, such as 25 kn, into SI units.</summary>
internal static partial class Quantities
{
    // The result of a formula may be a length, a speed or an angle.
    private static readonly SeaVariable[] KindsOfResult = [SeaVariable.Hs, SeaVariable.WindSpeed, SeaVariable.WaveDir];

    /// <summary>Whether a text is a number and perhaps a unit, and so no formula.</summary>
    /// <param name="text">As it was written.</param>
    /// <param name="isName">Whether formulas know a word, so that 2/tp is a formula and 2 m/s is not.</param>
    public static bool IsQuantity(string text, Func<string, bool> isName)
    {
        var match = NumberAndUnit().Match(text);
        var unit = match.Groups["unit"].Value;
        return match.Success && (Units.IsKnown(unit) || !unit.Split('/', ' ').Any(isName));
    }

    /// <param name="setting">The value.</param>
    /// <param name="variable">What it is a value of; null for the result of a formula.</param>
    public static double? Read(Setting setting, SeaVariable? variable)
    {
        var match = NumberAndUnit().Match(setting.RawText ?? "");
        if (!match.Success)
        {
            return setting.Number(expected: "a number, with or without a unit");
        }

        var number = double.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture);
        var unit = match.Groups["unit"].Value;
        var value = ConversionOf(unit, setting, variable)?.Apply(number);
        if (variable is null && value is not null && value != number)
        {
            // Nothing says whether a formula or a motion is a length or a speed.
            var si = Units.FindConversion(SeaVariable.Hs, unit) is null ? "m/s" : "m";
            setting.Warn(
                $"{setting.Path} is taken as {value:g4} {si}. Check that what it limits is in {si}; if so, write that."
            );
        }

        return value is { } known && !double.IsFinite(known) ? setting.Number(_ => false, "a finite number") : value;
    }

    /// <summary>
    /// The conversion from a unit; null, with a fault on the setting, if the variable has no such unit.
    /// </summary>
    public static Conversion? ConversionOf(string unit, Setting setting, SeaVariable? variable)
    {
        if (unit.Length == 0)
        {
            return Conversion.None;
        }

        var conversion = variable switch
        {
            // A motion's table gives its unit, which for an angle may be radians or degrees.
            null => KindsOfResult
                .Select(kind => Units.FindConversion(kind, unit))
                .FirstOrDefault(found => found is not null),
            >= SeaVariable.Own1 => null,
            _ => Units.FindConversion(variable.Value, unit),
        };
        var isAngleOfFormula = variable is null && Units.FindConversion(SeaVariable.WaveDir, unit) is not null;
        if (conversion is { IsReciprocal: false } && !isAngleOfFormula)
        {
            return conversion;
        }

        setting.Fault($"has the unit '{TextFile.Excerpt(unit)}', {DescribeUnits(variable)}");
        return null;
    }

    private static string DescribeUnits(SeaVariable? variable)
    {
        if (variable is null)
        {
            return "but only a length or a speed can be converted. "
                + "Give any other limit as a number, in the formula's own unit.";
        }

        var choices = variable.Value.Unit() switch
        {
            "m" => "m, cm or ft",
            "m/s" => "m/s, kn, km/h or mph",
            "deg" => "deg or rad",
            "hPa" => "hPa, mbar or inHg",
            "deg C" => "degC, degF or K",
            var other => other,
        };
        return choices.Length == 0
            ? "but a variable of your own has no units to convert. Give the number alone."
            : $"which is no unit of {variable.Value.Name()}. Use {choices}.";
    }

    [GeneratedRegex(
        @"^\s*(?<number>[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)\s*(?<unit>([\p{L}°][\p{L}°/ .]*(-1)?)?)$"
    )]
    private static partial Regex NumberAndUnit();
}
