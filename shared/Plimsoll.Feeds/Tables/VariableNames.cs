using Plimsoll.Domain.Sea;

namespace Plimsoll.Feeds.Tables;

/// <summary>Recognises a variable in a heading: the usual abbreviations, CF standard names and plain English.</summary>
internal static class VariableNames
{
    // Keys of headings. Of two columns for one variable, the one listed earlier is used. Names that could mean
    // two things, such as "period", "mean period" or "direction", are left out on purpose.
    private static readonly Dictionary<string, (SeaVariable Variable, int Rank)> Known = new (
        SeaVariable Variable,
        string Keys
    )[]
    {
        (
            SeaVariable.Hs,
            "hs hm0 vhm0 hsig wvht vtdh vavh swh h13 wavehs wavehm0 significantwaveheight wavesignificantheight waveheightsignificant significantheight sigwaveheight sigwaveht waveheightsig wavehtsig "
                + "wavesignificantheightvariancespectraldensity significantheightcombinedwindwavesandswell significantheightwindandswellwaves sigheight waveheight waveht"
        ),
        (
            SeaVariable.Hmax,
            "hmax vzmx vcmx wavehmax maximumwaveheight maxwaveheight wavemaximumheight waveheightmax waveheightmaximum wavehtmax maxwaveht"
        ),
        (
            SeaVariable.Tp,
            "tp vtpk dpd tpeak pp1d wavetp peakperiod peakwaveperiod wavepeakperiod waveperiodpeak dominantwaveperiod dominantperiod spectralpeakperiod "
                + "waveperiodatvariancespectraldensitymaximum waveperiodmax"
        ),
        (
            SeaVariable.Tz,
            "tz tm2 tm02 t02 vtza vtm02 apd wavetz wavetm02 zeroupcrossingperiod zerocrossingperiod zerodowncrossingperiod wavezeroupcrossingperiod zeroupcrossingwaveperiod zerocrossingwaveperiod "
                + "meanzerocrossingperiod meanzeroupcrossingperiod meanzerocrossingwaveperiod wavemeanperiodfromvariancespectraldensitysecondfrequencymoment averagewaveperiod"
        ),
        (
            SeaVariable.WaveDir,
            "wavedir mwd vmdr vdir dm mdir meanwavedirection wavemeandirection wavefromdirection wavedirection meanwavedir meandirection wavediravg "
                + "vped dp wavedp peakwavedirection peakdirection wavefromdirectionatvariancespectraldensitymaximum"
        ),
        (
            SeaVariable.WindSpeed,
            "windspeed wspd ws u10 ws10 windspd wind wsp ff meanwindspeed windspeedmean windspdavg windspeedavg averagewindspeed windvelocity"
        ),
        (
            SeaVariable.WindGust,
            "windgust gst gust gspd windgusts gusts gustspeed windspeedgust windgustspeed windspdmax windspeedmax maxwindspeed"
        ),
        (SeaVariable.WindDir, "winddir wdir wd winddirection windfromdirection winddiravg meanwinddirection"),
        (
            SeaVariable.CurrentSpeed,
            "currentspeed hcsp cspd currspd currspdavg currentvelocity oceancurrentvelocity oceancurrentspeed waterspeed current"
        ),
        (
            SeaVariable.CurrentDir,
            "currentdir hcdt cdir currdir currdiravg currentdirection oceancurrentdirection watervelocitytodirection watertodirection directionwatervelocity"
        ),
        (
            SeaVariable.Pressure,
            "pressure pres bar baro atms mslp msl slp pressuremsl airpressureatlevel airpressureatmeanlevel levelpressure meanlevelpressure airpressure atmosphericpressure "
                + "barometricpressure meanbarometricpressure airpressureavg atmp$ press"
        ),
        (SeaVariable.AirTemp, "airtemp atmp dryt tair t2m airtemperature airtempavg temperatureair temperature2m"),
        (
            SeaVariable.SeaTemp,
            "seatemp sst wtmp sstp otmp seatemperature seasurfacetemperature seasurfacetemp watertemperature watertemp surfacetemperature surfacetempavg sstseasurfacetemperature"
        ),
    }
        .SelectMany(names =>
            names.Keys.Split(' ').Select((key, rank) => KeyValuePair.Create(key, (names.Variable, rank)))
        )
        .ToDictionary();

    /// <summary>The variable, the unit that the heading gives, and a rank that is lower for a better match; null if it names none.</summary>
    public static (SeaVariable Variable, string Unit, double Rank)? In(Heading heading) =>
        In(heading.Words, heading.Unit)
        ?? (heading.Alias is { } alias ? In(Heading.Of(alias).Words, heading.Unit) : null);

    /// <summary>The height in metres that a name such as wind_speed_10m ends with.</summary>
    public static double? HeightIn(string[] words) =>
        words is [_, .., [.. var digits, 'm']] && int.TryParse(digits, out var height) ? height : null;

    private static (SeaVariable, string, double)? In(string[] words, string unit)
    {
        // The last words may be a unit, as in hs_ft or "wind speed m s".
        for (var peeled = 0; peeled <= Math.Min(3, words.Length - 1) && (peeled == 0 || unit.Length == 0); peeled++)
        {
            var name = words[..^peeled];
            var suffix = string.Concat(words[^peeled..]);
            var height = HeightIn(name);
            string[] keys = [string.Concat(name), Bare(name), Bare(height is null ? [] : name[..^1])];
            if (
                Array.Find(keys, Known.ContainsKey) is { } key
                && Known[key] is var (variable, rank)
                && (peeled == 0 || Units.Into(variable, suffix) is not null)
            )
            {
                return (variable, peeled == 0 ? unit : suffix, rank + (Math.Abs((height ?? 10) - 10) / 1000));
            }
        }

        return null;
    }

    private static string Bare(string[] words) =>
        string.Concat(
            words.Where(word => word is not ("sea" or "surface" or "of" or "the" or "observed" or "measured" or "in"))
        );
}
