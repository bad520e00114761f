using Plimsoll.Domain.Sea;

namespace Plimsoll.Models.Storms;

/// <summary>Tells the variables that measure how strong a storm is.</summary>
internal static class StormStrength
{
    /// <summary>True of heights and speeds. A user's own variable is taken to grow with a storm too.</summary>
    public static bool IsMeasuredBy(SeaVariable variable) => variable.IsHeightOrSpeed() || variable >= SeaVariable.Own1;
}
