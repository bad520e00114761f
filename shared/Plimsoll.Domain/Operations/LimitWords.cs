using Plimsoll.Domain.Sea;

namespace Plimsoll.Domain.Operations;

/// <summary>An operation's limits as they were understood, in SI units, for people to check.</summary>
internal static class LimitWords
{
    public static string Of(MarineOperation operation)
    {
        List<string> parts = [.. operation.Limits.Select(Of)];
        if (operation.Daylight is not null)
        {
            parts.Add(MarineOperation.DaylightLimit);
        }

        if (operation.Alpha is { } alpha)
        {
            parts.Add(
                operation.LevelOf(SeaVariable.Hs) is { } hs
                    ? $"alpha {alpha.At(hs):g4}, which leaves hs <= {alpha.Reduce(hs):g4} m"
                    : "an alpha factor"
            );
        }

        return string.Join(", ", parts);
    }

    private static string Of(WorkLimit limit) =>
        limit switch
        {
            LevelLimit level => $"{Between(level.Name, level.Lowest, level.Highest)} {level.Variable.Unit()}".TrimEnd(),
            SectorLimit sector => $"{sector.Name} from {sector.From} to {sector.To} deg",
            TableLimit { Directions: [] } table => $"{table.Name} by {table.Period.Name()}",
            TableLimit table => $"{table.Name} by {table.Period.Name()} and heading",
            _ => $"{limit.Name} by formula",
        };

    private static string Between(string name, double? lowest, double? highest)
    {
        if (highest is null)
        {
            return $"{name} >= {lowest:g4}";
        }

        return lowest is null ? $"{name} <= {highest:g4}" : $"{name} from {lowest:g4} to {highest:g4}";
    }
}
