using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Reliability.Expressions;

namespace Plimsoll.SiteFiles.Yaml;

/// <summary>Reads a single value as a number, a time, a name or an address. Every range includes its ends.</summary>
internal static class SettingValues
{
    private const int MaxNameLength = 64;
    private const int VariableNameLengthLimit = 100;

    /// <summary>A finite number that passes any test.</summary>
    public static double? Number(this Setting setting, Func<double, bool>? fits = null, string expected = "a number")
    {
        if (setting.RawText is { } written && written.Contains(','))
        {
            expected += ", written with a decimal point and no comma";
        }

        return setting.Parse(ParseFinite, fits ?? (_ => true), expected);
    }

    public static double? Positive(this Setting setting) => setting.Number(number => number > 0, "a number above 0");

    public static double? NotNegative(this Setting setting) => setting.Number(number => number >= 0, "0 or more");

    public static double? Between(this Setting setting, double least, double most) =>
        setting.Number(number => number >= least && number <= most, $"from {least} to {most}");

    public static int? WholeNumber(this Setting setting, int least, int most)
    {
        bool Fits(double number) => number >= least && number <= most && double.IsInteger(number);

        return (int?)setting.Number(Fits, $"a whole number from {least} to {most}");
    }

    /// <summary>A length of time in seconds.</summary>
    /// <param name="setting">The value, with its unit.</param>
    /// <param name="least">The shortest allowed.</param>
    /// <param name="most">The longest allowed.</param>
    /// <param name="usuallyShort">Nobody would mean months by "m" here, even though years are allowed.</param>
    public static long? Seconds(this Setting setting, long least, long most, bool usuallyShort = false)
    {
        var couldBeMonths = most >= Duration.Year && !usuallyShort;
        var hasUnitM = setting.RawText is [.., (>= '0' and <= '9') or ' ', 'm' or 'M'];
        if (couldBeMonths && hasUnitM)
        {
            setting.Fault("ends in 'm', which could be minutes or months here. Write min or mo.");
            return null;
        }

        var expected =
            "a length of time with its unit (s, min, h, d, w, mo or y), "
            + $"from {Duration.Format(least)} to {Duration.Format(most)}";
        return setting.Parse(Duration.Parse, seconds => seconds >= least && seconds <= most, expected);
    }

    /// <summary>A moment in Unix seconds.</summary>
    public static long? Time(this Setting setting) =>
        setting.Parse(IsoTime.Parse, _ => true, "a date written year first, such as 1990-01-31 or 1990-01-31T06:00Z");

    /// <summary>A name that is safe as it stands in a URL, a CSV cell, a database tag and a page.</summary>
    public static string? Name(this Setting setting) =>
        setting.Matching(
            text => text.Length <= MaxNameLength && char.IsLetterOrDigit(text[0]) && text.All(IsNamePart),
            $"a name of up to {MaxNameLength} letters, digits, spaces, '_', '-' and '.', "
                + "starting with a letter or a digit"
        );

    /// <summary>A path, which starts from a folder unless it is absolute.</summary>
    public static string? PathFrom(this Setting setting, string folder)
    {
        var path = setting.Matching(text => !text.Contains('\0'), "a path");
        return path is null ? null : Path.Combine(folder, path);
    }

    /// <summary>A web address. A faulty one is not repeated in the message, since it may hold a secret.</summary>
    public static Uri? Url(this Setting setting)
    {
        var url = WebAddress.Parse(setting.RawText);
        if (url is null)
        {
            setting.Fault("must be an address that starts with http:// or https://.");
        }
        else if (url.UserInfo.Length > 0)
        {
            setting.Fault("holds a password. Secrets belong in the environment.");
        }

        return url;
    }

    /// <summary>The name of an environment variable. A faulty one is not repeated, since it may be a secret.</summary>
    public static string? VariableName(this Setting setting)
    {
        var name = setting.RawText ?? "";
        var isWebhookSecret = name.StartsWith("whsec_", StringComparison.Ordinal);
        if (name.Length is > 0 and < VariableNameLengthLimit && ExpressionParser.IsName(name) && !isWebhookSecret)
        {
            return name;
        }

        setting.Fault("must be the name of an environment variable, such as HOOK_SECRET, and not the secret itself.");
        return null;
    }

    private static T? Parse<T>(this Setting setting, Func<string, T?> parse, Func<T, bool> fits, string expected)
        where T : struct
    {
        var text = setting.Matching(written => parse(written) is { } value && fits(value), expected);
        return text is null ? null : parse(text);
    }

    private static double? ParseFinite(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    // Accents and the vowels of many scripts are characters of their own.
    private static bool IsNamePart(char character) =>
        char.IsLetterOrDigit(character)
        || character is ' ' or '_' or '-' or '.'
        || char.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
