using System.Numerics;
using Plimsoll.Common;
using Plimsoll.Domain.Motions;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Motions;

/// <summary>Reads a 'vessel' block, with its file of the six motions.</summary>
internal static class VesselReader
{
    private static readonly string[] FileKeys =
    [
        "phases",
        "rotations",
        "length_scale",
        "first_column",
        "floats_freely",
    ];

    /// <param name="setting">The block, if there is one.</param>
    /// <param name="names">The names that formulas may use, by slot.</param>
    /// <param name="constants">The value of each of those that is a constant.</param>
    /// <param name="folder">The site file's folder.</param>
    public static Vessel Read(Setting? setting, string[] names, Dictionary<int, double> constants, string folder)
    {
        if (setting is null)
        {
            return Vessel.Unstated;
        }

        var block = setting.Block(["raos", "heading", "waves_from", "head_sea", "depth", .. FileKeys]);
        var vessel = new Vessel(
            ReadHeading(block, names, constants),
            CountsFromBow: block["head_sea"]?.OneOf("180", "0") == "0",
            Depth: block["depth"]?.Positive() ?? double.PositiveInfinity
        );
        if (block["raos"] is not { } file)
        {
            block.Refuse(FileKeys, "applies only to a file of 'raos'.");
            return vessel;
        }

        try
        {
            vessel = vessel with { NamesRaos = true };
            return file.PathFrom(folder) is { } path ? WithRaos(vessel, block, path) : vessel;
        }
        catch (BadInputException error)
        {
            file.Fault($"cannot be used: {error.Message}");
            return vessel;
        }
    }

    private static VesselHeading? ReadHeading(Block block, string[] names, Dictionary<int, double> constants)
    {
        if (block["heading"] is not { } heading)
        {
            block.Refuse(["waves_from"], "applies only with a 'heading'.");
            return null;
        }

        var bow = ReadDirection(heading, names, constants);
        var waves = block["waves_from"] is { } given
            ? ReadDirection(given, names, constants)
            : new Expression([new Instruction(Operation.Variable, Slot: (int)SeaVariable.WaveDir)]);
        return bow is null || waves is null ? null : new VesselHeading(bow, waves, constants);
    }

    private static Expression? ReadDirection(Setting setting, string[] names, Dictionary<int, double> constants)
    {
        const string Expected =
            "degrees from north, such as 225, "
            + "or for a vessel that weathervanes a formula, such as wind_dir or wave_dir + 15";
        if (setting.Text(Expected) is not { } text)
        {
            return null;
        }

        var formula = ExpressionParser.Parse(text, names, out var errors);
        bool IsKnown(int slot) => slot < SeaVariables.All.Length || constants.ContainsKey(slot);
        if (formula is null || !Array.TrueForAll(formula.Slots, IsKnown))
        {
            var cause = errors.Count > 0 ? errors[0].Message : "it may read only the sea state and constants.";
            setting.Fault($"must be {Expected}: {cause}");
            return null;
        }

        return formula;
    }

    private static Vessel WithRaos(Vessel vessel, Block block, string path)
    {
        var grid = new HeadingGrid<Complex>(path, vessel.CountsFromBow);
        var phases = block["phases"]?.OneOf("lead", "lag");
        var rotations = block["rotations"]?.OneOf("radians", "degrees");
        if (WamitFile.LinesOf(path) is { } lines)
        {
            var axis = block["first_column"]?.OneOf([.. RaoSheet.Axes.Keys]) ?? "period";
            WamitFile.Read(path, lines, RaoSheet.Axes[axis], grid);
        }
        else
        {
            RaoCsv.Read(RaoSheet.Open(path), grid);
            block.Refuse(["first_column", "length_scale"], "applies only to WAMIT's file.");
            if (phases is null || rotations is null)
            {
                throw new BadInputException(
                    "a table must state its conventions. Add 'rotations: degrees' or 'radians'; and 'phases: lead' for "
                        + "exp(+iωt), as in WAMIT and OrcaWave, "
                        + "or 'phases: lag', as in Capytaine, Nemoh, HAMS and AQWA."
                );
            }
        }

        var radiansPerUnit = (rotations == "degrees" ? Math.PI / 180 : 1) / (block["length_scale"]?.Positive() ?? 1);
        if (grid.Frequencies.Count(frequency => frequency > 0) < 2)
        {
            throw new BadInputException($"{path}: it needs at least two periods.");
        }

        var table = new RaoConventions(phases == "lag", radiansPerUnit, vessel.CountsFromBow).ToTable(grid);
        Check(new RaoChecks(table, grid.Modes, vessel.Depth), block, path);
        return vessel with { Raos = table, Modes = grid.Modes };
    }

    private static void Check(RaoChecks checks, Block block, string path)
    {
        var floatsFreely = block["floats_freely"]?.OneOf("true", "false") != "false";
        if (checks.ImpossibleScale() is { } impossible)
        {
            throw new BadInputException($"{path}: {impossible}");
        }

        if (floatsFreely && checks.Fault() is { } fault)
        {
            throw new BadInputException($"{path}: {fault} For a tethered body, write 'floats_freely: false'.");
        }

        if (floatsFreely && checks.Doubt() is { } doubt)
        {
            block["raos"]!.Warn($"{path}: {doubt}");
        }
    }
}
