using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Tables;

namespace Plimsoll.Feeds.Meanings;

/// <summary>
/// The names of variables, with their words run together: the usual abbreviations, CF standard names and plain English.
/// The better names come first. Those that could mean two things, such as "mean period", are left out on purpose.
/// </summary>
internal static class VariableNames
{
    // ECMWF's names for wind at the standard height.
    private const string AtStandardHeight = "si10 10si i10fg fg10 10fg 10u 10v";

    // A user's own variable cannot have one of these names, so adding to them could break a site file.
    private static readonly Dictionary<SeaVariable, string> Synonyms = new()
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

    private static readonly Dictionary<SeaVariable, string> FurtherNames = new()
    {
        [SeaVariable.Hs] = "hsign htsgw wssh whth significantheightwaves alturasignifdeloleaje",
        [SeaVariable.Hmax] = "wmxh maximumindividualwaveheight alturamáximadeloleaje alturamaximadeloleaje",
        [SeaVariable.Tp] = """
            tps tpsmoo rtp rtpeak wppe dominantpeakwaveperiod peakspectralperiod peakperiodwave periododepico
            """,
        [SeaVariable.Tz] = "mp2 periodt02 waveperiodt02 waveperiodtm02 periodomediotm02",
        [SeaVariable.WaveDir] = """
            dirm direccmediadeproced dirp dpm pkdir wpdi dominantwavedirection dominantpeakwavedirection
            wavepeakdirection wavedirectionvariancespectraldensitymaximum direccdepicodeproced
            """,
        [SeaVariable.WindSpeed] = "wnd si10 10si velv velocidaddelviento velocidadmediadelviento",
        [SeaVariable.WindGust] = "i10fg fg10 10fg peakgust instantaneouswindgust",
        [SeaVariable.WindDir] = "wnddir dirv direcdeproceddelviento",
        [SeaVariable.CurrentDir] = "watervelocitydirection waterdirection",
        [SeaVariable.Pressure] = "bp prmsl",
        [SeaVariable.AirTemp] = "airtc 2t",
        [SeaVariable.SeaTemp] = "tsea temperaturadelagua",
    };

    private static readonly Dictionary<string, Meaning> MeaningsByKey = IndexByKey();

    /// <summary>Null if the words name nothing.</summary>
    public static Meaning? Find(IEnumerable<string> words) => MeaningsByKey.GetValueOrDefault(string.Concat(words));

    /// <summary>Whether a name is a common one of a standard variable, with or without a unit at its end.</summary>
    public static bool IsSynonym(string name)
    {
        var words = Heading.SplitWords(name);
        foreach (var (variable, keys) in Synonyms)
        {
            var endsWithUnit = words.Length > 1 && Units.FindConversion(variable, words[^1]) is not null;
            if (Split(keys).Contains(string.Concat(endsWithUnit ? words[..^1] : words)))
            {
                return true;
            }
        }

        return false;
    }

    private static string[] Split(string keys) => keys.ReplaceLineEndings(" ").Split(' ');

    private static Dictionary<string, Meaning> IndexByKey()
    {
        var meanings = new Dictionary<string, Meaning>();
        void Add(Meaning meaning, string keys)
        {
            foreach (var key in Split(keys))
            {
                double? height = Split(AtStandardHeight).Contains(key) ? WindProfile.StandardHeight : null;
                meanings[key] = meaning with { Rank = meanings.Count, Height = height };
            }
        }

        void AddVector(Meaning meaning, string eastKeys, string northKeys)
        {
            Add(meaning with { Component = Component.East }, eastKeys);
            Add(meaning with { Component = Component.North }, northKeys);
        }

        foreach (var (variable, keys) in Synonyms.Concat(FurtherNames))
        {
            Add(new Meaning(variable), keys);
        }

        Add(
            new Meaning(SeaVariable.Tp) { UsualUnit = "Hz" },
            "fp fpeak peakfrequency peakwavefrequency wavepeakfrequency dominantwavefrequency"
                + " wavefrequencyatvariancespectraldensitymaximum"
        );
        Add(new Meaning(SeaVariable.Tz) { UsualUnit = "Hz" }, "f02 zerocrossingfrequency zeroupcrossingfrequency");

        var wind = new Meaning(SeaVariable.WindSpeed);
        var current = new Meaning(SeaVariable.CurrentSpeed);
        AddVector(
            wind,
            "eastwardwind uwind windu uwnd ugrd wspu wspe 10u uas windeast eastwind windeastward windspeedu",
            "northwardwind vwind windv vwnd vgrd wspv wspn 10v vas windnorth northwind windnorthward windspeedv"
        );
        AddVector(
            current,
            "eastwardwatervelocity uo ucur ewct wateru utotal eastwardcurrent ucurrent currentu currenteast"
                + " eastcurrent currenteastward eastwardcurrentvelocity",
            "northwardwatervelocity vo vcur nsct waterv vtotal northwardcurrent vcurrent currentv currentnorth"
                + " northcurrent currentnorthward northwardcurrentvelocity"
        );
        AddVector(wind with { IsAlongGrid = true }, "xwind windx xwindv xwsp", "ywind windy ywindv ywsp");
        AddVector(
            current with
            {
                IsAlongGrid = true,
            },
            "xwatervelocity waterxvelocity",
            "ywatervelocity wateryvelocity"
        );

        // What u and v are components of is settled by their table.
        AddVector(wind with { IsBareLetter = true }, "u", "v");
        meanings.Remove("u10");
        return meanings;
    }
}
