using Plimsoll.Domain.Sea;

namespace Plimsoll.Feeds.Tables;

/// <summary>The variable that a heading names.</summary>
/// <param name="Variable">What the column holds.</param>
/// <param name="Unit">The unit that the heading gives; empty if it gives none.</param>
/// <param name="Rank">Of two columns for one variable, the one with the lower rank is used.</param>
internal readonly record struct VariableMatch(SeaVariable Variable, string Unit, double Rank);

/// <summary>Recognises a variable in a heading: the usual abbreviations, CF standard names and plain English.</summary>
internal static class VariableNames
{
    private const int MostWordsOfUnit = 3;

    // Of columns with one name at several heights, the one nearest to the standard height of wind is preferred. The
    // distance is scaled down so that it counts for less than the name does.
    private const double StandardHeight = 10;
    private const double MetresPerRank = 1000;

    // The keys of headings, the better ones first. Names that could mean two things, such as "period", "mean period" or
    // "direction", are left out on purpose.
    private static readonly Dictionary<SeaVariable, string> KeysByVariable = new()
    {
        [SeaVariable.Hs] = """
            hs hm0 vhm0 hsig wvht vtdh vavh swh h13 wavehs wavehm0 significantwaveheight wavesignificantheight
            waveheightsignificant significantheight sigwaveheight sigwaveht waveheightsig wavehtsig
            wavesignificantheightvariancespectraldensity significantheightcombinedwindwavesandswell
            significantheightwindandswellwaves sigheight waveheight waveht
            """,
        [SeaVariable.Hmax] = """
            hmax vzmx vcmx wavehmax maximumwaveheight maxwaveheight wavemaximumheight waveheightmax waveheightmaximum
            wavehtmax maxwaveht
            """,
        [SeaVariable.Tp] = """
            tp vtpk dpd tpeak pp1d wavetp peakperiod peakwaveperiod wavepeakperiod waveperiodpeak dominantwaveperiod
            dominantperiod spectralpeakperiod waveperiodatvariancespectraldensitymaximum waveperiodmax
            """,
        [SeaVariable.Tz] = """
            tz tm2 tm02 t02 vtza vtm02 apd wavetz wavetm02 zeroupcrossingperiod zerocrossingperiod
            zerodowncrossingperiod wavezeroupcrossingperiod zeroupcrossingwaveperiod zerocrossingwaveperiod
            meanzerocrossingperiod meanzeroupcrossingperiod meanzerocrossingwaveperiod
            wavemeanperiodfromvariancespectraldensitysecondfrequencymoment averagewaveperiod
            """,
        [SeaVariable.WaveDir] = """
            wavedir mwd vmdr vdir dm mdir meanwavedirection wavemeandirection wavefromdirection wavedirection
            meanwavedir meandirection wavediravg vped dp wavedp peakwavedirection peakdirection
            wavefromdirectionatvariancespectraldensitymaximum
            """,
        [SeaVariable.WindSpeed] = """
            windspeed wspd ws u10 ws10 windspd wind wsp ff meanwindspeed windspeedmean windspdavg windspeedavg
            averagewindspeed windvelocity
            """,
        [SeaVariable.WindGust] = """
            windgust gst gust gspd windgusts gusts gustspeed windspeedgust windgustspeed windspdmax windspeedmax
            maxwindspeed
            """,
        [SeaVariable.WindDir] = """
            winddir wdir wd winddirection windfromdirection winddiravg meanwinddirection
            """,
        [SeaVariable.CurrentSpeed] = """
            currentspeed hcsp cspd currspd currspdavg currentvelocity oceancurrentvelocity oceancurrentspeed
            waterspeed current
            """,
        [SeaVariable.CurrentDir] = """
            currentdir hcdt cdir currdir currdiravg currentdirection oceancurrentdirection watervelocitytodirection
            watertodirection directionwatervelocity
            """,
        [SeaVariable.Pressure] = """
            pressure pres bar baro atms mslp msl slp pressuremsl airpressureatlevel airpressureatmeanlevel
            levelpressure meanlevelpressure airpressure atmosphericpressure barometricpressure meanbarometricpressure
            airpressureavg atmp$ press
            """,
        [SeaVariable.AirTemp] = """
            airtemp atmp dryt tair t2m airtemperature airtempavg temperatureair temperature2m
            """,
        [SeaVariable.SeaTemp] = """
            seatemp sst wtmp sstp otmp seatemperature seasurfacetemperature seasurfacetemp watertemperature watertemp
            surfacetemperature surfacetempavg sstseasurfacetemperature
            """,
    };

    private static readonly Dictionary<string, VariableMatch> MatchesByKey = IndexByKey();

    /// <summary>The variable that a heading or else its alias names; null if neither names one.</summary>
    public static VariableMatch? Recognise(Heading heading)
    {
        var match = Match(heading.Words, heading.Unit);
        if (match is null && heading.Alias is { } alias)
        {
            return Match(Heading.Parse(alias).Words, heading.Unit);
        }

        return match;
    }

    private static Dictionary<string, VariableMatch> IndexByKey()
    {
        var matches = new Dictionary<string, VariableMatch>();
        foreach (var (variable, keys) in KeysByVariable)
        {
            foreach (var (rank, key) in keys.ReplaceLineEndings(" ").Split(' ').Index())
            {
                matches.Add(key, new VariableMatch(variable, Unit: "", rank));
            }
        }

        return matches;
    }

    private static VariableMatch? Match(string[] words, string unit)
    {
        if (MatchName(words) is { } match)
        {
            return match with { Unit = unit };
        }

        return unit.Length == 0 ? MatchNameAndUnit(words) : null;
    }

    // The last words may be a unit, as in hs_ft or "wind speed m s".
    private static VariableMatch? MatchNameAndUnit(string[] words)
    {
        for (var unitWords = 1; unitWords <= MostWordsOfUnit && unitWords < words.Length; unitWords++)
        {
            var unit = string.Concat(words[^unitWords..]);
            if (MatchName(words[..^unitWords]) is { } match && Units.FindConversion(match.Variable, unit) is not null)
            {
                return match with { Unit = unit };
            }
        }

        return null;
    }

    private static VariableMatch? MatchName(string[] words)
    {
        var match = Lookup(string.Concat(words)) ?? Lookup(KeyWithoutFillers(words));
        if (HeightAtEnd(words) is not { } height)
        {
            return match;
        }

        match ??= Lookup(KeyWithoutFillers(words[..^1]));
        var penalty = Math.Abs(height - StandardHeight) / MetresPerRank;
        return match is { } found ? found with { Rank = found.Rank + penalty } : null;
    }

    private static VariableMatch? Lookup(string key) => MatchesByKey.TryGetValue(key, out var match) ? match : null;

    // The height in metres that a name such as wind_speed_10m ends with.
    private static int? HeightAtEnd(string[] words) =>
        words is [_, .., [.. var digits, 'm']] && int.TryParse(digits, out var height) ? height : null;

    private static string KeyWithoutFillers(string[] words) => string.Concat(words.Where(word => !IsFiller(word)));

    private static bool IsFiller(string word) =>
        word is "sea" or "surface" or "of" or "the" or "observed" or "measured" or "in";
}
