using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Text;
using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Studies.Inputs;

/// <summary>Finds the standard sea-state variables by the names that a user gives, in any letter case.</summary>
internal static class StandardVariables
{
    public static SeaVariable? Find(string name)
    {
        var index = Array.IndexOf(SeaVariables.Standard, name.ToLowerInvariant());
        return index < 0 ? null : (SeaVariable)index;
    }

    public static bool IsDirection(string name) => Find(name)?.IsDirection() ?? false;

    /// <exception cref="BadInputException">A name is not that of a sea-state variable.</exception>
    public static SeaVariable[] Require(string[] names) => Array.ConvertAll(names, Require);

    private static SeaVariable Require(string name)
    {
        if (Find(name) is not { } variable)
        {
            throw new BadInputException(
                $"--vars has '{TextFile.Excerpt(name)}', which is not a sea-state variable. "
                    + Spelling.Suggest(name, SeaVariables.Standard)
            );
        }

        return variable;
    }
}
