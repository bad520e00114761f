using Microsoft.AspNetCore.Http;
using Plimsoll.Common;

namespace Plimsoll.Web.Serving;

/// <summary>The tokens that open the API, each with a name and what it may do.</summary>
internal sealed class AccessTokens
{
    /// <summary>Holds one token, which may do everything.</summary>
    public const string SingleVariable = "PLIMSOLL_TOKEN";

    /// <summary>Holds entries of the form NAME:read:SECRET or NAME:operate:SECRET.</summary>
    public const string NamedVariable = "PLIMSOLL_TOKENS";

    private const int MostTokens = 200;
    private const int LongestName = 64;

    private readonly List<Holder> holders = [];

    /// <param name="environment">Gives the value of an environment variable.</param>
    /// <exception cref="BadInputException">A token is malformed. The message never shows a secret.</exception>
    public AccessTokens(Func<string, string?> environment)
    {
        if (environment(SingleVariable) is { Length: > 0 } secret)
        {
            Add(new Caller(SingleVariable, MayOperate: true), SingleVariable, secret);
        }

        var listed = environment(NamedVariable) ?? "";
        var entries = listed.Split([',', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (entries.Length > MostTokens)
        {
            throw new BadInputException($"{NamedVariable} has {entries.Length} entries, but takes up to {MostTokens}.");
        }

        foreach (var (index, entry) in entries.Index())
        {
            AddNamed($"entry {index + 1} of {NamedVariable}", entry);
        }
    }

    public bool IsEmpty => holders.Count == 0;

    /// <summary>The holder of the token that a request presents; null if it presents none of them.</summary>
    public Caller? Identify(HttpRequest request) => holders.Find(holder => holder.Token.IsPresentedBy(request))?.Caller;

    private static bool IsRight(string word) => word is "read" or "operate";

    private static bool IsName(string name) =>
        name.Length is > 0 and <= LongestName
        && name.All(character => char.IsLetterOrDigit(character) || character is '.' or '_' or '-' or '@');

    private void AddNamed(string place, string entry)
    {
        if (entry.Split(':', 3) is not [var name, var right, var secret] || !IsName(name) || !IsRight(right))
        {
            throw new BadInputException(
                $"{place} must be NAME:read:SECRET or NAME:operate:SECRET, with spaces or commas only between entries. "
                    + $"A name has up to {LongestName} letters, digits, '.', '_', '-' and '@'."
            );
        }

        Add(new Caller(name, MayOperate: right == "operate"), place, secret);
    }

    private void Add(Caller caller, string place, string secret)
    {
        var token = new Token(place, secret);
        if (holders.Find(holder => holder.Token.IsSameAs(token)) is { } earlier)
        {
            throw new BadInputException($"{place} has the same secret as {earlier.Caller.Name}. Give each its own.");
        }

        holders.Add(new Holder(caller, token));
    }

    private sealed record Holder(Caller Caller, Token Token);
}
