using System.Text.RegularExpressions;

namespace Plimsoll.Streaming.Logging;

/// <summary>Makes text that Plimsoll did not word, such as an exception's, safe to log.</summary>
internal static partial class LogText
{
    private const string Mask = "***";

    /// <summary>A library's message, followed by its exception if it has one.</summary>
    public static string Describe(string message, Exception? exception) =>
        WithoutSecrets(exception is null ? message : $"{message} {exception}");

    /// <summary>Masks the login and the query of every address, which is where passwords and keys travel.</summary>
    public static string WithoutSecrets(string text)
    {
        var withoutLogins = Login().Replace(text, $"://{Mask}@");
        return AddressWithQuery().Replace(withoutLogins, $"${{address}}?{Mask}");
    }

    [GeneratedRegex(@"://[^\s/]*@")]
    private static partial Regex Login();

    [GeneratedRegex(@"(?<address>://[^\s?]*)\?\S+")]
    private static partial Regex AddressWithQuery();
}
