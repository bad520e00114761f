namespace Plimsoll.Common;

internal static class Secrets
{
    /// <summary>The value of an environment variable, without the line break or the spaces that a file or a paste leaves around it.</summary>
    /// <param name="variables">Reads the environment.</param>
    /// <param name="name">The variable.</param>
    /// <param name="user">What needs it, as "the feed buoy".</param>
    /// <exception cref="BadInputException">It is not set.</exception>
    public static string Read(Func<string, string?> variables, string name, string user) =>
        variables(name)?.Trim() is { Length: > 0 } value
            ? value
            : throw new BadInputException($"{user} needs the environment variable {name}, which is not set.");
}
