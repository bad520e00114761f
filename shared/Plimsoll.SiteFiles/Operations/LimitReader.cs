using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Operations;

/// <summary>Reads the limits of one operation.</summary>
/// <param name="formulas">The operation's motions and formulas.</param>
/// <param name="tables">The reader of its tables.</param>
/// <param name="seaNames">The site's name for each <see cref="SeaVariable"/>.</param>
internal sealed class LimitReader(OperationFormulas formulas, LimitTableReader tables, string[] seaNames)
{
    /// <returns>Null if it has a fault, which is recorded.</returns>
    public WorkLimit? Read(string name, Setting setting)
    {
        if (!ExpressionParser.IsName(name))
        {
            setting.Fault("is no name for a limit. Start it with a letter, and use only letters, digits and '_'.");
            return null;
        }

        var slot = Array.IndexOf(seaNames, name);
        var limit = slot >= 0 ? ReadOnVariable(name, (SeaVariable)slot, setting) : ReadOnFormula(name, setting);
        if (limit is { Variables: [] })
        {
            setting.Fault("reads no variable of the sea state, so the weather cannot change it.");
        }

        return limit;
    }

    private static (double? Lowest, double? Highest) ReadRange(Setting setting, Block block, SeaVariable? variable)
    {
        if (!block.Has("min") && !block.Has("max"))
        {
            setting.Fault("has neither 'max' nor 'min'. Add one, such as 'max: 1.5'.");
        }

        var lowest = block["min"] is { } min ? Quantities.Read(min, variable) : null;
        var highest = block["max"] is { } max ? Quantities.Read(max, variable) : null;
        if (lowest > highest)
        {
            setting.Fault("has its 'min' above its 'max', so the operation is never workable.");
        }

        return (lowest, highest);
    }

    private static SectorLimit? ReadSector(string name, SeaVariable variable, Setting setting)
    {
        if (setting.Node is not Mapping)
        {
            setting.Fault("is a direction, so give its workable sector, clockwise, such as '{from: 300, to: 60}'.");
            return null;
        }

        var block = setting.Block("from", "to");
        var from = block.Required("from", "300")?.Between(0, 360);
        var to = block.Required("to", "60")?.Between(0, 360);
        if (from is null || to is null)
        {
            return null;
        }

        if (SectorLimit.Wrapped(to.Value - from.Value) == 0)
        {
            setting.Fault("begins where it ends. Give two different directions, or remove the limit.");
        }

        return new SectorLimit(name, variable, from.Value, to.Value);
    }

    private static LevelLimit Checked(LevelLimit limit, Setting setting)
    {
        var (least, most) = QualitySettings.Default.Limits[(int)limit.Variable].Range;
        var range = $"{limit.Name} lies from {least} to {most} {limit.Variable.Unit()}";
        if (limit.Highest <= least || limit.Lowest >= most)
        {
            setting.Fault($"is never workable, since {range}.");
        }
        else if (limit.Highest > most)
        {
            setting.Warn($"{setting.Path} will never stop the work, since {range}. Is its unit missing?");
        }

        return limit;
    }

    private WorkLimit? ReadOnVariable(string name, SeaVariable variable, Setting setting)
    {
        if (variable.IsDirection())
        {
            return ReadSector(name, variable, setting);
        }

        if (setting.Node is Mapping mapping)
        {
            if (mapping.Entries.Exists(entry => LimitTableReader.Keys.Contains(entry.Key.Text)))
            {
                return tables.Read(name, variable, setting);
            }

            var (lowest, highest) = ReadRange(setting, setting.Block("max", "min"), variable);
            return Checked(new LevelLimit(name, variable, lowest, highest), setting);
        }

        if (!IsFormula(setting))
        {
            return Checked(new LevelLimit(name, variable, Lowest: null, Quantities.Read(setting, variable)), setting);
        }

        return formulas.Read(setting) is { } formula ? OnVariable(name, variable, formula, setting) : null;
    }

    private static WorkLimit OnVariable(string name, SeaVariable variable, Expression formula, Setting setting)
    {
        if (formula.IsComparison)
        {
            return new FormulaLimit(name, formula, Lowest: 1, Highest: null);
        }

        if (formula.ConstantValue() is { } highest)
        {
            return Checked(new LevelLimit(name, variable, Lowest: null, highest), setting);
        }

        // "hs: 2 - hs" is the margin of a limit state. As a highest value it would mean 1 m.
        if (formula.Slots.Contains((int)variable))
        {
            setting.Fault($"reads {name}, but must give its highest workable value, such as '3 - 0.1*tp'.");
        }

        Instruction[] excess =
        [
            new(Operation.Variable, Slot: (int)variable),
            .. formula.Program,
            new(Operation.Subtract),
        ];
        return new FormulaLimit(name, new Expression(excess), Lowest: null, FormulaLimit.Nothing);
    }

    private FormulaLimit? ReadOnFormula(string name, Setting setting)
    {
        var named = formulas.Named(name);
        if (setting.Node is Mapping)
        {
            var block = setting.Block("value", "max", "min");
            var (lowest, highest) = ReadRange(setting, block, variable: null);
            var value = block["value"] is { } given ? formulas.Read(given) : named ?? Unknown(name, setting);
            return value is null ? null : new FormulaLimit(name, value, lowest, highest);
        }

        if (!IsFormula(setting))
        {
            var value = named ?? Unknown(name, setting);
            return value is null ? null : new FormulaLimit(name, value, Lowest: null, Quantities.Read(setting, null));
        }

        var condition = formulas.Read(setting);
        if (condition is { IsComparison: false })
        {
            setting.Fault(
                "must say when work can be done: a comparison such as 'hs * tp <= 15', or '{value: hs * tp, max: 15}'."
            );
        }

        return condition is null ? null : new FormulaLimit(name, condition, Lowest: 1, Highest: null);
    }

    // A decimal comma makes no formula, and gets the fault of a number.
    private bool IsFormula(Setting setting) =>
        setting.RawText is { } text
        && !Quantities.IsQuantity(text, formulas.Names.Contains)
        && !Quantities.IsQuantity(text.Replace(',', '.'), formulas.Names.Contains);

    private Expression? Unknown(string name, Setting setting)
    {
        setting.Fault($"is no variable, motion or formula. {Spelling.Suggest(name, formulas.Names)}");
        return null;
    }
}
