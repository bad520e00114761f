using Plimsoll.Domain.Sea;

namespace Plimsoll.Feeds.Tables;

/// <summary>The units of sea-state variables, as people and providers spell them.</summary>
internal static class Units
{
    // Spellings stand between spaces, in the form that Normalise gives them.
    private static readonly Unit[] All =
    [
        new("m", Conversion.None, "m meter meters metre metres"),
        new("m", new(0.01), "cm centimeter centimeters centimetre centimetres"),
        new("m", new(0.001), "mm"),
        new("m", new(0.3048), "ft feet foot"),
        new("s", Conversion.None, "s sec secs second seconds"),
        new("s", new(1, IsReciprocal: true), "hz hertz s1 1s"),
        new("s", new(2 * Math.PI, IsReciprocal: true), "rads rads1"),
        new("m/s", Conversion.None, "ms ms1 mps msec msec1 meterssecond metersecond metressecond meterspersecond"),
        new("m/s", Conversion.None, "metrespersecond meterpersecond metersecond1 meterssecond1 meterss1"),
        new("m/s", new(1852.0 / 3600), "kn kt kts knot knots"),
        new("m/s", new(1 / 3.6), "kmh kmh1 kph kmhr kmph"),
        new("m/s", new(0.44704), "mph mih"),
        new("m/s", new(0.01), "cms cms1 cmsec"),
        new("m/s", new(0.001), "mms mms1"),
        new("m/s", new(0.3048), "fts fts1 fps"),
        new("deg", Conversion.None, "° deg degs degree degrees degt °t °n degn degtrue"),
        new("deg", Conversion.None, "degreetrue degreestrue degreet"),
        new("deg", Conversion.None, "degreest degreesn degreesnorth degreenorth angulardegree degreesfromnorth"),
        new("deg", Conversion.None, "degr dn 0n90e degreesclockwisefromnorth degreesclockwisefromtruenorth"),
        new("deg", Conversion.None, "degreesclockwisefromnorthmeteorological degreesfromtruenorth"),
        new("deg", new(180 / Math.PI), "rad radian radians"),
        new("hPa", Conversion.None, "hpa mb mbar millibar millibars hectopascal hectopascals"),
        new("hPa", new(0.01), "pa pascal pascals"),
        new("hPa", new(10), "kpa"),
        new("hPa", new(1000), "bar"),
        new("hPa", new(33.863886), "inhg in"),
        new("hPa", new(1.3332239), "mmhg"),
        new("deg C", Conversion.None, "c °c degc degreec degreesc celsius degreecelsius degreescelsius degcelsius oc"),
        new("deg C", new(5.0 / 9, -160.0 / 9), "f °f degf degreef degreesf"),
        new("deg C", new(5.0 / 9, -160.0 / 9), "fahrenheit degreefahrenheit degreesfahrenheit"),
        new("deg C", new(1, -273.15), "k kelvin degk degreek degreesk"),
    ];

    // No variable has these, but they show that a row is one of units.
    private static readonly string[] OtherSpellings = ["utc", "degreeseast", "percent", "km"];

    private static readonly Dictionary<(string Target, string Spelling), Conversion> Conversions = IndexBySpelling();

    private static readonly HashSet<string> Spellings =
    [
        .. Conversions.Keys.Select(key => key.Spelling),
        .. OtherSpellings,
    ];

    /// <summary>Whether a cell could stand in a row of units.</summary>
    public static bool IsKnown(string unit) => Spellings.Contains(Normalise(unit));

    /// <summary>Whether a unit is seconds, or says nothing.</summary>
    public static bool IsSeconds(string unit) => FindConversion(SeaVariable.Tp, unit) == Conversion.None;

    /// <summary>Whether both are known units, and not the same one.</summary>
    public static bool Contradict(string one, string other) =>
        IsKnown(one)
        && IsKnown(other)
        && Array.Exists(SeaVariables.All, variable => FindConversion(variable, one) != FindConversion(variable, other));

    /// <summary>
    /// The conversion from a unit into a variable's own; null if it is no unit of that variable. A column with no unit
    /// is taken as it stands, and so is a user's own variable in any unit.
    /// </summary>
    public static Conversion? FindConversion(SeaVariable variable, string unit)
    {
        var spelling = Normalise(unit);
        if (spelling.Length == 0 || variable >= SeaVariable.Own1)
        {
            return Conversion.None;
        }

        return Conversions.TryGetValue((variable.Unit(), spelling), out var conversion) ? conversion : null;
    }

    private static Dictionary<(string Target, string Spelling), Conversion> IndexBySpelling()
    {
        var conversions = new Dictionary<(string Target, string Spelling), Conversion>();
        foreach (var unit in All)
        {
            foreach (var spelling in unit.Spellings.Split(' '))
            {
                conversions.Add((unit.Target, spelling), unit.Conversion);
            }
        }

        return conversions;
    }

    // Drops spaces and punctuation, so "m/s" becomes "ms", and "m s-1" and "m s⁻¹" become "ms1". A wrong code page puts
    // Â before a degree sign.
    private static string Normalise(string unit)
    {
        var folded = unit.ToLowerInvariant().Replace('º', '°').Replace('¹', '1').Replace("â°", "°");
        return string.Concat(folded.Where(character => char.IsLetterOrDigit(character) || character is '°' or '%'));
    }

    /// <summary>Some spellings of a unit, and its conversion into the unit in which variables are held.</summary>
    private sealed record Unit(string Target, Conversion Conversion, string Spellings);
}
