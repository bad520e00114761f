using Plimsoll.Common;
using Plimsoll.Domain.Motions;
using Plimsoll.Offshore;
using Plimsoll.Offshore.Motions;
using Plimsoll.SiteFiles.Structures;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Motions;

/// <summary>Reads the motions of an asset or an operation, with their tables.</summary>
internal sealed class MotionsReader
{
    public const int MaxMotions = 200;

    // In metres from the origin of the RAOs.
    private const double FarthestPoint = 1000;

    // A table is too coarse where one of these periods of the sea is this much longer than the last, and the response
    // differs by this factor.
    private const double ShortestWatchedPeriod = 5;
    private const double LongestWatchedPeriod = 25;
    private const double WideGap = 1.2;
    private const double GreatChange = 2.5;

    private static readonly string[] KindKeys = ["rao", "drift", "mode"];
    private static readonly string[] BodyKeys = ["mass", "stiffness", "damping"];
    private static readonly string[] PointKeys = ["at", "quantity"];

    private readonly string folder;
    private readonly Vessel vessel;
    private readonly SpectrumSettings spectrum;

    private MotionsReader(string folder, Vessel vessel, SpectrumSettings spectrum)
    {
        this.folder = folder;
        this.vessel = vessel;
        this.spectrum = spectrum;
    }

    /// <summary>The keys that the owner's block must accept.</summary>
    public static string[] Keys { get; } = ["motions", "vessel", "spectrum"];

    /// <param name="owner">The asset or the operation.</param>
    /// <param name="names">The names that its formulas may use, by slot.</param>
    /// <param name="functions">The names of the functions that it has already.</param>
    /// <param name="folder">The site file's folder.</param>
    /// <param name="constants">The value of each name that is a constant, which a heading may read.</param>
    public static Dictionary<string, Motion> ReadAll(
        Block owner,
        string[] names,
        IReadOnlyCollection<string> functions,
        string folder,
        Dictionary<int, double>? constants = null
    )
    {
        if (!Array.Exists(Keys, owner.Has))
        {
            return [];
        }

        var vessel = VesselReader.Read(owner["vessel"], names, constants ?? [], folder);
        var reader = new MotionsReader(folder, vessel, SpectrumReader.Read(owner["spectrum"]));
        var motions = new Dictionary<string, Motion>();
        owner.Refuse(owner.Has("motions") ? [] : Keys, "has no effect without 'motions'.");
        foreach (var (name, setting) in owner["motions"]?.Entries(MaxMotions, "heave: {rao: heave.csv}") ?? [])
        {
            VariableReader.CheckName(name, setting, names);
            if (functions.Contains(name) && !names.Contains(name))
            {
                setting.Fault("has the name of a function. Choose another.");
            }

            // A stand-in for a faulty motion spares each formula that calls it a fault too.
            motions[name] = reader.Read(setting) ?? reader.Motionless();
        }

        return motions;
    }

    // The word in the site file for each value of an enum is its name in snake case.
    private static T? ReadWord<T>(Setting? setting)
        where T : struct, Enum
    {
        var words = Array.ConvertAll(Enum.GetNames<T>(), System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName);
        return setting?.OneOf(words) is { } word ? Enum.GetValues<T>()[Array.IndexOf(words, word)] : null;
    }

    private static Oscillator ReadBody(Block block)
    {
        var mass = block.Required("mass", "1e8")?.Positive();
        var stiffness = block.Required("stiffness", "2.8e5")?.Positive();
        var damping = block
            .Required("damping", "0.1")
            ?.Number(share => share is >= 0.005 and < 1, "a share of the critical damping, from 0.005 to below 1");
        return new Oscillator(mass ?? 1, stiffness ?? 1, damping ?? 0.1);
    }

    private static BodyPoint ReadPoint(Setting? setting)
    {
        var coordinates = setting?.Items(3, fewest: 3).Select(item => item.Between(-FarthestPoint, FarthestPoint) ?? 0);
        return coordinates?.ToArray() is [var x, var y, var z] ? new BodyPoint(x, y, z) : default;
    }

    // The modes that a motion at a point is made of.
    private static IEnumerable<MotionMode> PartsOf(MotionMode mode, BodyPoint point, MotionQuantity quantity)
    {
        var tilt = quantity == MotionQuantity.DeckAcceleration ? 1 : point.Z;
        (MotionMode Mode, double Arm)[] parts = mode switch
        {
            MotionMode.Surge => [(mode, 1), (MotionMode.Yaw, point.Y), (MotionMode.Pitch, tilt)],
            MotionMode.Sway => [(mode, 1), (MotionMode.Yaw, point.X), (MotionMode.Roll, tilt)],
            MotionMode.Heave or MotionMode.RelativeWave =>
            [
                (MotionMode.Heave, 1),
                (MotionMode.Roll, point.Y),
                (MotionMode.Pitch, point.X),
            ],
            _ => [(mode, 1)],
        };
        return parts.Where(part => part.Arm != 0).Select(part => part.Mode);
    }

    private static void WarnIfCoarse(ResponseTable table, Setting setting)
    {
        double SizeAt(double frequency) => table.Headings.Max(heading => table.Amplitude(frequency, heading));
        var sizes = table.Frequencies.Select(SizeAt).ToArray();
        for (var node = 0; node + 1 < sizes.Length; node++)
        {
            var longer = Math.Tau / table.Frequencies[node];
            var shorter = Math.Tau / table.Frequencies[node + 1];
            var isWide = shorter is >= ShortestWatchedPeriod and < LongestWatchedPeriod && longer > WideGap * shorter;
            var larger = Math.Max(sizes[node], sizes[node + 1]);
            var isGreat = larger > GreatChange * Math.Min(sizes[node], sizes[node + 1]) && larger > sizes.Max() / 2;
            if (isWide && isGreat && double.IsFinite(longer))
            {
                setting.Warn(
                    $"{setting.Path} goes from {sizes[node + 1]:g3} at {shorter:g3} s to {sizes[node]:g3} "
                        + $"at {longer:g3} s, with no period between. "
                        + "A resonance there would be missed: add periods to its table."
                );
                return;
            }
        }
    }

    private Motion? Read(Setting setting)
    {
        var block = setting.Block([.. KindKeys, "column", "statistic", .. PointKeys, .. BodyKeys]);
        if (KindKeys.Count(block.Has) != 1)
        {
            setting.Fault(
                "must have either a table of amplitudes, as 'rao: heave.csv', or one of drift forces, as "
                    + "'drift: surge.csv', or a mode of the vessel's RAOs, as 'mode: heave'."
            );
            return null;
        }

        block.Refuse(block.Has("drift") ? [] : BodyKeys, "applies only to a drift.");
        block.Refuse(block.Has("drift") ? ["statistic"] : [], "does not apply to a drift.");
        block.Refuse(block.Has("mode") ? [] : PointKeys, "applies only to a 'mode' of the vessel's RAOs.");
        block.Refuse(block.Has("mode") ? ["column"] : [], "does not apply to a 'mode'.");
        var motion = block.Has("mode") ? ReadMode(block) : ReadTable(block);
        if (motion?.Response is LinearResponse linear)
        {
            WarnIfCoarse(linear.Table, setting);
        }

        return motion;
    }

    private Motion? ReadMode(Block block)
    {
        var example = "largest_either_side', or largest, sigma, significant_amplitude (2σ) or 'double_amplitude";
        var statistic = ReadWord<MotionStatistic>(block.Required("statistic", example));
        var point = ReadPoint(block["at"]);
        var quantity = ReadWord<MotionQuantity>(block["quantity"]) ?? MotionQuantity.Displacement;
        if (!vessel.NamesRaos)
        {
            block["mode"]!.Fault("needs the vessel's RAOs. Add them, such as 'vessel: {raos: hull.4, heading: 225}'.");
        }

        if (ReadWord<MotionMode>(block["mode"]) is not { } mode || statistic is null || vessel.Raos is not { } raos)
        {
            return null;
        }

        var absent = PartsOf(mode, point, quantity).Where(part => !vessel.Modes.Contains((int)part)).ToList();
        if (absent.Count > 0)
        {
            block["mode"]!.Fault($"needs {string.Join(" and ", absent).ToLowerInvariant()}, which the RAOs lack.");
            return null;
        }

        var table = raos.Response(mode, point, quantity, vessel.Depth);
        var amplitudes = table.Headings.SelectMany(
            _ => table.Frequencies,
            (heading, frequency) => $"{heading:g6} {frequency:g6} {table.Amplitude(frequency, heading):g6}"
        );
        return Linear(table, statistic.Value, Digest.ShortHash(string.Join(' ', amplitudes)));
    }

    private Motion? ReadTable(Block block)
    {
        var body = block.Has("drift") ? ReadBody(block) : null;
        var statistic = ReadWord<MotionStatistic>(block["statistic"]) ?? MotionStatistic.Largest;
        var file = block["rao"] ?? block["drift"]!;
        if (file.PathFrom(folder) is not { } path)
        {
            return null;
        }

        try
        {
            var table = AmplitudeTable.Read(path, block["column"]?.Text(), vessel.CountsFromBow, file.Warn);
            if (body is null)
            {
                return Linear(table.ToResponse(), statistic, table.Text);
            }

            if (table.Values is not [var forces])
            {
                throw new BadInputException($"{path}: a drift is one curve. Choose a heading with 'column'.");
            }

            var definition = FormattableString.Invariant($"{body.Mass} {body.Stiffness} {body.Damping}");
            return new Motion(new DriftResponse(table.Frequencies, forces, body), spectrum, table.Text, definition);
        }
        catch (BadInputException error)
        {
            file.Fault($"cannot be used: {error.Message}");
            return null;
        }
    }

    private Motion Motionless() => Linear(new([0, 1], [0, 0]), MotionStatistic.Largest, tableText: "");

    private Motion Linear(ResponseTable table, MotionStatistic statistic, string tableText)
    {
        var response = new LinearResponse(table, statistic, spectrum.Spreading, vessel.Heading);
        return new Motion(response, spectrum, tableText, spectrum.Spreading.Name);
    }
}
