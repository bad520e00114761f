using Plimsoll.Domain.Sea;

namespace Plimsoll.Feeds.Tables;

/// <summary>Turns a number in some unit into a variable's own unit.</summary>
internal readonly record struct Conversion(double Factor, double Offset = 0)
{
    // Rounding takes out the noise of the arithmetic, so that 120 cm/s is the same number as 1.2 m/s.
    public double Of(double value) => Factor == 1 && Offset == 0 ? value : Math.Round((value * Factor) + Offset, 9);
}

/// <summary>The units of sea-state variables, as people and providers spell them.</summary>
internal static class Units
{
    private static readonly Dictionary<(string Own, string Spelling), Conversion> Known = new (
        string Own,
        Conversion Conversion,
        string Spellings
    )[]
    {
        ("m", new(1), "m meter meters metre metres"),
        ("m", new(0.01), "cm centimeter centimeters centimetre centimetres"),
        ("m", new(0.001), "mm"),
        ("m", new(0.3048), "ft feet foot"),
        ("s", new(1), "s sec secs second seconds"),
        (
            "m/s",
            new(1),
            "ms ms1 mps msec msec1 meterssecond metersecond metressecond meterspersecond metrespersecond meterpersecond metersecond1 meterssecond1 meterss1"
        ),
        ("m/s", new(1852.0 / 3600), "kn kt kts knot knots"),
        ("m/s", new(1 / 3.6), "kmh kmh1 kph kmhr kmph"),
        ("m/s", new(0.44704), "mph mih"),
        ("m/s", new(0.01), "cms cms1 cmsec"),
        ("m/s", new(0.001), "mms mms1"),
        ("m/s", new(0.3048), "fts fts1 fps"),
        (
            "deg",
            new(1),
            "° deg degs degree degrees degt °t °n degn degtrue degreetrue degreestrue degreet degreest degreesn degreesnorth degreenorth angulardegree degreesfromnorth"
        ),
        ("deg", new(180 / Math.PI), "rad radian radians"),
        ("hPa", new(1), "hpa mb mbar millibar millibars hectopascal hectopascals"),
        ("hPa", new(0.01), "pa pascal pascals"),
        ("hPa", new(10), "kpa"),
        ("hPa", new(1000), "bar"),
        ("hPa", new(33.863886), "inhg in"),
        ("hPa", new(1.3332239), "mmhg"),
        ("deg C", new(1), "c °c degc degreec degreesc celsius degreecelsius degreescelsius degcelsius oc"),
        ("deg C", new(5.0 / 9, -160.0 / 9), "f °f degf degreef degreesf fahrenheit degreefahrenheit degreesfahrenheit"),
        ("deg C", new(1, -273.15), "k kelvin degk degreek degreesk"),
    }
        .SelectMany(unit =>
            unit.Spellings.Split(' ').Select(spelling => KeyValuePair.Create((unit.Own, spelling), unit.Conversion))
        )
        .ToDictionary();

    private static readonly HashSet<string> Spellings =
    [
        .. Known.Keys.Select(key => key.Spelling),
        "utc",
        "degreeseast",
        "percent",
        "km",
        "hz",
    ];

    /// <summary>Whether a cell could stand in a row of units.</summary>
    public static bool IsKnown(string unit) => Spellings.Contains(Plain(unit));

    /// <summary>Whether both are units that we know, and not the same one.</summary>
    public static bool Contradict(string one, string other) =>
        IsKnown(one)
        && IsKnown(other)
        && Array.Exists(SeaVariables.All, variable => Into(variable, one) != Into(variable, other));

    /// <summary>From this unit into the variable's own; null if it is no unit of that variable. No unit at all is taken as its own, and so is any for a user's own variable.</summary>
    public static Conversion? Into(SeaVariable variable, string unit) =>
        Plain(unit) is var plain && (plain.Length == 0 || variable >= SeaVariable.Own1) ? new Conversion(1)
        : Known.TryGetValue((variable.Unit(), plain), out var conversion) ? conversion
        : null;

    // "m s-1", "m/s" and "m s⁻¹" differ only in what is dropped here. A wrong code page puts Â before a degree sign.
    private static string Plain(string unit) =>
        string.Concat(
            unit.ToLowerInvariant()
                .Replace('º', '°')
                .Replace('¹', '1')
                .Replace("â°", "°")
                .Where(character => char.IsLetterOrDigit(character) || character is '°' or '%')
        );
}
