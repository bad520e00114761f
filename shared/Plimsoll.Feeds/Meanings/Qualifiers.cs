using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Feeds.Meanings;

/// <summary>The words that may stand beside a variable's name, and what each does to its meaning.</summary>
internal static class Qualifiers
{
    /// <summary>The one word that stands for "wind sea" and for the "wind" of "wind waves".</summary>
    public const string WindSea = "windsea";

    private static readonly string[] Fillers = Words("sea surface of the observed measured in");
    private static readonly string[] Neutral = Words(
        "at above asl amsl true state hourly component comp smp wvt clockwise cw nautical"
    );
    private static readonly string[] Parts = Words(
        $"swell {WindSea} windwave ww sw sw1 sw2 swell1 swell2 primary secondary tertiary partition"
    );
    private static readonly string[] Totals = Words("total combined tot overall");
    private static readonly string[] Towards = Words("to toward towards going");
    private static readonly string[] From = Words("from coming");
    private static readonly string[] Means = Words("mean avg average ave");
    private static readonly string[] Maxima = Words("max maximum");
    private static readonly string[] Statistics = Words("min minimum std sd stdev daily weekly monthly annual yearly");

    /// <summary>
    /// The words to take out of a name, step by step, until it is a known one. Many known names have such a word in
    /// them, as "maximum wave height" does.
    /// </summary>
    public static string[][] Steps { get; } =
    [
        [],
        Fillers,
        [.. Fillers, .. Neutral, .. Parts, .. Totals, .. Towards, .. From, .. Statistics],
        [.. Fillers, .. Neutral, .. Parts, .. Totals, .. Towards, .. From, .. Statistics, .. Means],
        [.. Fillers, .. Neutral, .. Parts, .. Totals, .. Towards, .. From, .. Statistics, .. Means, .. Maxima],
    ];

    public static bool IsQualifier(string word) => Steps[^1].Contains(word);

    /// <summary>Whether a name, with all its words, could be that of a statistic of a longer time.</summary>
    public static bool MayBeStatistic(SeaVariable variable, string[] words)
    {
        var isMagnitude = variable is SeaVariable.Hs or SeaVariable.WindSpeed or SeaVariable.CurrentSpeed;
        var isMaximum = words.Any(Maxima.Contains) && !words.Contains("spectral");
        return isMaximum || (isMagnitude && words.Any(Means.Contains));
    }

    /// <param name="meaning">That of the name without its qualifiers.</param>
    /// <param name="name">The words of that name.</param>
    /// <param name="qualifiers">The words that were taken out.</param>
    public static Meaning Apply(Meaning meaning, string[] name, string[] qualifiers)
    {
        bool Has(string[] words) => qualifiers.Any(words.Contains);

        // "Hs sea" is the wind sea, but the waves of the sea surface and of the total sea are all of them.
        var isWindSea = qualifiers.Contains("sea") && !Has(["surface", "state", .. Totals]);
        if (Has(Parts) || (meaning.IsOfWaves && isWindSea))
        {
            meaning = meaning.LeaveOut("it is of the wind sea or the swell alone, and not of the whole sea");
        }

        if (Has(Maxima) && meaning is { Variable: SeaVariable.WindSpeed, Component: Component.None })
        {
            meaning = meaning with { Variable = SeaVariable.WindGust };
        }

        var isOtherMaximum = Has(Maxima) && meaning.Variable is not (SeaVariable.WindGust or SeaVariable.Hmax);
        var isMeanWave = Has(Means) && (string.Concat(name) is "waveheight" or "waveht");
        if (Has(Statistics) || isOtherMaximum || isMeanWave)
        {
            var word = qualifiers.First(IsStatistic);
            meaning = meaning.LeaveOut($"'{word}' makes it a statistic, and not {meaning.Variable.Name()} itself");
        }

        return meaning with
        {
            IsTotal = meaning.IsTotal || Has(Totals),
            Convention = ConventionOf(qualifiers) ?? meaning.Convention,
        };
    }

    private static bool IsStatistic(string word) =>
        Statistics.Contains(word) || Maxima.Contains(word) || Means.Contains(word);

    private static DirectionConvention? ConventionOf(string[] qualifiers)
    {
        if (qualifiers.Any(Towards.Contains))
        {
            return DirectionConvention.Towards;
        }

        return qualifiers.Any(From.Contains) ? DirectionConvention.From : null;
    }

    private static string[] Words(string text) => text.Split(' ');
}
