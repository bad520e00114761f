using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Meanings;

/// <summary>Weighs all that a file says of a column. A standard name or a unit outranks an abbreviation.</summary>
internal static class HeadingMeaning
{
    private const int LongestStandardName = 120;

    /// <summary>Null if the heading names no variable.</summary>
    public static Meaning? Read(Heading heading)
    {
        var named = ReadName(heading);
        var described = heading.LongName.Length > 0 ? Wording.Read(heading.LongName, heading.Unit) : null;

        // A description is free text. It may qualify a name, and does not overrule it.
        var isOfName = described?.Variable == named?.Variable && described is { HasUnknownPhrase: false };
        var weighsBoth = isOfName || named is { IsBareLetter: true };
        var meaning = weighsBoth ? Weigh(named, described) : named ?? described;
        if (HasTrustedStandardName(heading))
        {
            meaning = WeighStandardName(heading, meaning);
        }

        if (meaning is null)
        {
            return null;
        }

        return meaning.LeaveOut(heading.Doubt) with
        {
            Height = heading.Height ?? meaning.Height,
        };
    }

    private static Meaning? ReadName(Heading heading)
    {
        var meaning = Wording.Read(heading.Alias ?? heading.Text, heading.Unit);

        // ATMP is the air's temperature to NDBC, and its pressure to Copernicus.
        var isInPressureUnit =
            heading.Unit.Length > 0 && Units.FindConversion(SeaVariable.Pressure, heading.Unit) is not null;
        if (heading.Key == "atmp" && isInPressureUnit)
        {
            return Wording.Read("press", heading.Unit);
        }

        // SWH is the significant wave height, but SwH is NDBC's swell.
        return heading.Name == "SwH" ? Wording.Read("hs swell", heading.Unit) : meaning;
    }

    // WAVEWATCH III gives the whole sea's T02 the standard name of the wind sea's.
    private static bool HasTrustedStandardName(Heading heading) =>
        heading.StandardName is not ("" or "unknown") && heading.Key != "t02";

    private static Meaning? WeighStandardName(Heading heading, Meaning? named)
    {
        if (Wording.Read(heading.StandardName, heading.Unit) is { } standard)
        {
            return Weigh(named, standard) ?? standard;
        }

        var isVaguer = named?.Variable == SeaVariable.Tz && heading.StandardName == "sea_surface_wave_mean_period";
        var standardName = TextFile.Excerpt(heading.StandardName, LongestStandardName);
        return isVaguer ? named : named?.LeaveOut($"its standard name is {standardName}");
    }

    // Where both name one variable, no qualifier of either is lost. Otherwise the stated meaning stands.
    private static Meaning? Weigh(Meaning? named, Meaning? stated)
    {
        if (named is null || stated is null)
        {
            return named;
        }

        var isGust = named.Variable == SeaVariable.WindGust && stated.Variable == SeaVariable.WindSpeed;
        if (isGust)
        {
            return named;
        }

        if (named.Variable != stated.Variable)
        {
            return stated.LeaveOut(named.LeftOut) with { Height = stated.Height ?? named.Height };
        }

        var isComponent =
            stated.Component != Component.None || (!named.IsBareLetter && named.Component != Component.None);
        var component = stated.Component == Component.None ? named.Component : stated.Component;
        return stated.LeaveOut(named.LeftOut) with
        {
            Rank = named.Rank,
            Component = isComponent ? component : Component.None,
            Height = stated.Height ?? named.Height,
            Convention = stated.Convention ?? named.Convention,
            IsTotal = stated.IsTotal || named.IsTotal,
            MayBeStatistic = stated.MayBeStatistic || named.MayBeStatistic,
        };
    }
}
