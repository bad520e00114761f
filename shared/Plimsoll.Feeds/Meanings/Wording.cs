using System.Globalization;
using System.Text.RegularExpressions;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Meanings;

/// <summary>Reads one name of a column. Every word must be accounted for, or the column is not taken.</summary>
internal static partial class Wording
{
    private const int MostWordsOfUnit = 3;
    private const int LongestName = 200;
    private const double MetresPerFoot = 0.3048;

    // Words that name no variable alone, and leave it to an abbreviation in brackets, as in "Wave period (Tp)".
    private static readonly string[] VagueWords = ["wave", "waves", "period", "height", "direction", "speed"];

    /// <param name="text">The name, with whatever it has in brackets.</param>
    /// <param name="unit">What was taken for its unit, which may be no unit at all.</param>
    /// <returns>Null if it names no variable.</returns>
    public static Meaning? Read(string text, string unit)
    {
        if (text.Length + unit.Length > LongestName)
        {
            return null;
        }

        var knownUnit = Units.IsKnown(unit) ? unit : "";
        var isUnitUnread = knownUnit.Length == 0 && unit.Length > 0 && !text.Contains(unit, StringComparison.Ordinal);
        text = Heading.Brackets().Replace(text, pair => Units.IsKnown(pair.Groups[1].Value) ? " " : pair.Value);
        text = AveragingTime().Replace(isUnitUnread ? $"{text} ({unit})" : text, " ");

        var meaning = ReadWords(Split(text), knownUnit) ?? ReadWithHeight(text, knownUnit, unit);
        if (meaning is null)
        {
            return null;
        }

        return meaning with
        {
            MayBeStatistic = Qualifiers.MayBeStatistic(meaning.Variable, Split(text)),
        };
    }

    private static Meaning? ReadWithHeight(string text, string knownUnit, string unit)
    {
        var height = Height().Match(text);
        if (height.Success)
        {
            text = text.Remove(height.Index, height.Length).Insert(height.Index, " ");
        }

        var meaning = ReadWords(Split(text), knownUnit) ?? ReadWithPhrases(text, knownUnit, unit);
        if (meaning is null || !height.Success)
        {
            return meaning;
        }

        var number = double.Parse(height.Groups["number"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        return meaning with { Height = height.Groups["feet"].Success ? number * MetresPerFoot : number };
    }

    // Each phrase in brackets may qualify the name, give its unit, or say it again in other words.
    private static Meaning? ReadWithPhrases(string text, string knownUnit, string unit)
    {
        var name = Split(Heading.Brackets().Replace(text, " "));
        var phrases = Heading.Brackets().Matches(text).Select(pair => pair.Groups[1].Value.Trim()).ToList();
        var meaning = ReadWords(name, knownUnit) ?? ReadVagueName(name, phrases, knownUnit);
        foreach (var phrase in phrases)
        {
            meaning = meaning is null ? null : WithPhrase(meaning, name, phrase, isTakenForUnit: phrase == unit);
        }

        return meaning;
    }

    private static Meaning? ReadVagueName(string[] name, List<string> phrases, string knownUnit)
    {
        var qualifiers = Array.FindAll(name, word => !VagueWords.Contains(word));
        if (!Array.TrueForAll(qualifiers, Qualifiers.IsQualifier))
        {
            return null;
        }

        var meaning = phrases.Select(phrase => ReadWords(Split(phrase), knownUnit)).OfType<Meaning>().FirstOrDefault();
        return meaning is null ? null : Qualifiers.Apply(meaning, [], qualifiers);
    }

    private static Meaning WithPhrase(Meaning meaning, string[] name, string phrase, bool isTakenForUnit)
    {
        var words = Split(phrase);
        var rest = string.Concat(words.Where(word => !Qualifiers.IsQualifier(word)));
        var qualified = Qualifiers.Apply(meaning, name, Array.FindAll(words, Qualifiers.IsQualifier));
        if (rest.Length == 0 || VariableNames.Find([rest])?.Variable == meaning.Variable)
        {
            return qualified;
        }

        if (Units.IsKnown(rest))
        {
            return qualified with { Unit = Agreed(meaning.Unit, rest) };
        }

        var cause = $"it is not known what '{TextFile.Excerpt(phrase)}' does to its meaning";
        var doubted = isTakenForUnit ? meaning with { Unit = phrase } : meaning.LeaveOut(cause);
        return doubted with { HasUnknownPhrase = meaning.LeftOut is null };
    }

    private static Meaning? ReadWords(string[] words, string unit)
    {
        foreach (var (step, removable) in Qualifiers.Steps.Index())
        {
            // The first steps keep names such as "significant height of combined wind waves and swell" whole.
            var marked = step < 2 ? words : MarkWindWaves(words);
            var name = Array.FindAll(marked, word => !removable.Contains(word));
            if (FindWithUnit(name, unit) is { } meaning)
            {
                return Qualifiers.Apply(meaning, name, Array.FindAll(marked, removable.Contains));
            }
        }

        return null;
    }

    // The last words may be a unit, as in hs_ft or "wind speed m s".
    private static Meaning? FindWithUnit(string[] words, string unit)
    {
        for (var unitWords = 0; unitWords <= MostWordsOfUnit && unitWords < words.Length; unitWords++)
        {
            var ending = string.Concat(words[^unitWords..]);
            if (Find(words[..^unitWords]) is { } meaning && Units.FindConversion(meaning.Variable, ending) is not null)
            {
                return meaning with { Unit = Agreed(unit, ending) };
            }
        }

        return null;
    }

    // A wind's name may end with its height, as u10 and ws100 do.
    private static Meaning? Find(string[] words)
    {
        if (VariableNames.Find(words) is { } meaning)
        {
            return meaning;
        }

        var parts = NameAndHeight().Match(string.Concat(words));
        if (parts.Success && VariableNames.Find([parts.Groups[1].Value]) is { IsOfWind: true } wind)
        {
            return wind with { Height = int.Parse(parts.Groups[2].Value, CultureInfo.InvariantCulture) };
        }

        return null;
    }

    // Two units that differ are no known unit together, so the column is left out with a note that shows both.
    private static string Agreed(string unit, string other)
    {
        if (unit.Length == 0)
        {
            return other;
        }

        return Units.Contradict(unit, other) ? $"{unit} or {other}" : unit;
    }

    private static string[] MarkWindWaves(string[] words)
    {
        bool IsOfWaves(int index) => words.AsSpan(index) is ["wind", "wave" or "waves", ..];
        return [.. words.Select((word, index) => IsOfWaves(index) ? Qualifiers.WindSea : word)];
    }

    private static string[] Split(string text)
    {
        var spaced = string.Join(' ', Heading.SplitWords(CamelHump().Replace(text, " ")));
        return spaced.Replace("wind sea", Qualifiers.WindSea).Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    [GeneratedRegex("(?<=[a-z])(?=[A-Z][a-z])")]
    private static partial Regex CamelHump();

    [GeneratedRegex("^([a-z]+)([1-9][0-9]{1,2})$")]
    private static partial Regex NameAndHeight();

    [GeneratedRegex("(?<![a-z0-9])[0-9]{1,2}[-_ ]?min(?:ute)?s?(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex AveragingTime();

    // As in 100m, 4.1 m and "10 metre", but not in "u10 m/s" or "Hm0 m".
    [GeneratedRegex(
        """
            (?: (?<![a-z0-9]) (?<number>[0-9]{1,3}(?:[.,][0-9]{1,2})?) [-_\ ]?
              | (?<=[a-z]) (?<number>[0-9]{1,3}) )
            (?: m | metres? | meters? | (?<feet>ft) ) (?! [a-z0-9/] | [_\ ]s(?![a-z]) )
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant
    )]
    private static partial Regex Height();
}
