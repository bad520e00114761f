namespace Plimsoll.Common;

/// <summary>Reads secrets. They come from environment variables only, so that no site file holds one.</summary>
internal static class Secrets
{
    /// <summary>Reads a required secret, without the spaces or line break that a file or a paste leaves.</summary>
    /// <param name="environment">Gives the value of an environment variable.</param>
    /// <param name="variable">The variable that holds the secret.</param>
    /// <param name="user">What needs the secret, such as "the feed buoy", for the error.</param>
    /// <exception cref="BadInputException">The variable is not set, or is blank.</exception>
    public static string Read(Func<string, string?> environment, string variable, string user)
    {
        var secret = ReadVerbatim(environment, variable);
        if (string.IsNullOrWhiteSpace(secret))
        {
            throw new BadInputException($"{user} needs the environment variable {variable}, which is not set.");
        }

        return secret.Trim();
    }

    /// <summary>Reads a token exactly as it is set, for a caller with its own checks; null if it is not set.</summary>
    public static string? ReadVerbatim(Func<string, string?> environment, string variable) => environment(variable);

    /// <summary>The variables that a block of the site file names, of those that it may name.</summary>
    public static IEnumerable<string> Declare(params string?[] variables) => variables.OfType<string>();
}
