using Plimsoll.Domain.Assets;
using Plimsoll.Offshore.Fatigue;
using Plimsoll.Offshore.Risers;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Statistics.Signals;
using static System.FormattableString;

namespace Plimsoll.Domain.Sites;

/// <summary>
/// The texts that are hashed into stored fingerprints. A stage drops the state that it kept under another fingerprint,
/// such as an asset's exposure, so data folders depend on every character here. The words are not C# names, and do not
/// follow a rename.
/// </summary>
internal static class FingerprintText
{
    // Indexed by SeaVariable.
    private static readonly string[] VariableWords =
    [
        "Hs",
        "Hmax",
        "Tp",
        "Tz",
        "WaveDir",
        "WindSpeed",
        "WindGust",
        "WindDir",
        "CurrentSpeed",
        "CurrentDir",
        "Pressure",
        "AirTemp",
        "SeaTemp",
        "Own1",
        "Own2",
        "Own3",
        "Own4",
    ];

    public static string Spell(ForecastPeriod period) =>
        Invariant($"Stretch {{ From = {period.From}, To = {period.To} }}");

    public static string Spell(WeatherWindow? window)
    {
        if (window is null)
        {
            return "";
        }

        return Invariant(
            $"WeatherWindow {{ Length = {window.Length}, Below = {window.Below}, Within = {window.Within} }}"
        );
    }

    public static string Spell(GaidaiSettings gaidai)
    {
        var seaLimits = gaidai.Limits.Select(limit =>
            Invariant($"({VariableWords[(int)limit.Channel]}, {limit.Limit})")
        );
        var sensorLimits = string.Concat(gaidai.Sensors.Select(Spell));
        return Invariant($"{string.Join(' ', seaLimits)} {gaidai.Horizon} {gaidai.ConditioningPeaks}{sensorLimits}");
    }

    public static string Spell(Defect defect) =>
        Invariant($"Defect {{ Depth = {defect.Depth}, DepthCov = {defect.DepthCov}, ")
        + Invariant($"Length = {defect.Length}, LengthCov = {defect.LengthCov} }}");

    public static string Spell(Riser riser) =>
        Invariant($"Riser {{ Length = {riser.Length}, Diameter = {riser.Diameter}, Wall = {riser.Wall}, ")
        + Invariant($"Modulus = {riser.Modulus}, MassRatio = {riser.MassRatio}, AddedMass = {riser.AddedMass}, ")
        + Invariant($"TopTension = {riser.TopTension}, Mass = {riser.Mass}, Weight = {riser.Weight} }}");

    public static string Spell(WakeOscillator wake) =>
        Invariant($"WakeOscillator {{ MassParameter = {wake.MassParameter}, Damping = {wake.Damping}, ")
        + Invariant($"Lift = {wake.Lift}, Stall = {wake.Stall}, AmplitudeError = {wake.AmplitudeError}, ")
        + Invariant($"FrequencyError = {wake.FrequencyError}, Amplitude = {wake.Amplitude}, ")
        + Invariant($"FrequencyRatio = {wake.FrequencyRatio}, ")
        + Invariant($"Coefficients = ({wake.Coefficients.Forcing}, {wake.Coefficients.Growth}) }}");

    public static string Spell(SnCurve curve) =>
        Invariant($"SnCurve {{ Slope = {curve.Slope}, LogA = {curve.LogA}, ")
        + Invariant($"KneeCycles = {curve.KneeCycles}, SlopeBeyond = {curve.SlopeBeyond} }}");

    public static string Spell(QualityLimits limits)
    {
        var spike = limits.Spike is { } thresholds ? $"({Spell(thresholds.Suspect)}, {Spell(thresholds.Fail)})" : "";
        var rate = limits.Rate is { } threshold ? Spell(threshold) : "";
        var flat = limits.Flat is { } line ? Invariant($"({line.Suspect}, {line.Fail}, {line.From})") : "";
        return Invariant($"QualityLimits {{ Range = ({limits.Range.Least}, {limits.Range.Most}), ")
            + Invariant($"Usual = ({limits.Usual.Least}, {limits.Usual.Most}), ")
            + $"Spike = {spike}, Rate = {rate}, Flat = {flat} }}";
    }

    /// <summary>What is known of a network's components: true for one that has failed.</summary>
    public static string Spell(SortedDictionary<string, bool> evidence) =>
        string.Concat(evidence.Select(known => $"[{known.Key}, {(known.Value ? "True" : "False")}]"));

    private static string Spell(ChannelLimit limit) =>
        Invariant($"ChannelLimit {{ Channel = {limit.Channel}, Limit = {limit.Limit} }}");

    private static string Spell(Threshold threshold) =>
        Invariant($"Threshold {{ Floor = {threshold.Floor}, Share = {threshold.Share} }}");
}
