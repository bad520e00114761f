using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Alerts;

/// <summary>The levels at which an alert fires and clears, and whether it fires above its level.</summary>
internal sealed record AlertLevels(bool IsRising, double Fire, double Clear)
{
    // A share is a figure from 0 to 1. A level that it cannot pass would make an alert that never fires or clears.
    private static readonly Direction Rising = new(
        FireKey: "above",
        ClearKey: "clear_below",
        WrongKeys: ["clear_above"],
        ShareCanFire: level => level is >= 0 and < 1,
        ShareCanClear: level => level > 0
    );

    private static readonly Direction Falling = new(
        FireKey: "below",
        ClearKey: "clear_above",
        WrongKeys: ["above", "clear_below"],
        ShareCanFire: level => level is > 0 and <= 1,
        ShareCanClear: level => level < 1
    );

    /// <summary>Reads the levels of a rule, given whether its figure lies from 0 to 1.</summary>
    public static AlertLevels? Read(Block rule, bool isShare)
    {
        var isRising = !rule.Has("below");
        var direction = isRising ? Rising : Falling;
        rule.Refuse(
            direction.WrongKeys,
            "does not fit: an alert has 'above' with 'clear_below', or 'below' with 'clear_above'."
        );

        var fireSetting = rule.Required(direction.FireKey, "0.01");
        var clearSetting = rule[direction.ClearKey];
        var fire = isShare
            ? fireSetting?.Number(direction.ShareCanFire, "between 0 and 1, such as 0.01 for 1%")
            : fireSetting?.Number();
        var clear = isShare ? clearSetting?.Number(direction.ShareCanClear, "between 0 and 1") : clearSetting?.Number();
        if (fire is null)
        {
            return null;
        }

        var levels = new AlertLevels(isRising, fire.Value, clear ?? fire.Value);
        if (levels.AreSwapped())
        {
            var side = isRising ? "less" : "more";
            clearSetting!.Fault(
                $"is {clear}, but must be {side} than {direction.FireKey} ({fire}). Are the two swapped?"
            );
        }

        return levels;
    }

    private bool AreSwapped() => IsRising ? Clear > Fire : Clear < Fire;

    private sealed record Direction(
        string FireKey,
        string ClearKey,
        string[] WrongKeys,
        Func<double, bool> ShareCanFire,
        Func<double, bool> ShareCanClear
    );
}
