using System.Globalization;
using System.Net.Http.Headers;
using System.Web;
using Plimsoll.Common;

namespace Plimsoll.Publish.Influx;

/// <summary>Where an InfluxDB is, and how to log in.</summary>
internal sealed class InfluxAddress
{
    public const string TokenVariable = "PLIMSOLL_INFLUX_TOKEN";

    private const string DefaultName = "plimsoll";

    /// <param name="text">The server's address, perhaps with "?bucket=NAME&amp;org=NAME".</param>
    /// <param name="token">A token of 2.x or 3.x, or "user:password" for 1.x.</param>
    /// <exception cref="BadInputException">The address or the token is malformed.</exception>
    public InfluxAddress(string text, string? token)
    {
        if (WebAddress.Parse(text) is not { } url)
        {
            throw new BadInputException(
                "--influx must be an address such as http://127.0.0.1:8086?bucket=plimsoll&org=plimsoll."
            );
        }

        var query = HttpUtility.ParseQueryString(url.Query);
        if (query.AllKeys.Any(key => key is not ("bucket" or "db" or "org" or "columns")))
        {
            throw new BadInputException(
                $"--influx takes only bucket (or db), org and columns after its '?'. Put a token in {TokenVariable}."
            );
        }

        Server = url.Under("");
        Bucket = query["bucket"] ?? query["db"] ?? DefaultName;
        Organisation = query["org"] ?? DefaultName;
        MostColumns = query["columns"] is { } columns ? ParseColumns(columns) : null;
        Authorization = string.IsNullOrWhiteSpace(token) ? url.Credentials() : ParseToken(token.Trim());
    }

    public Uri Server { get; }

    /// <summary>The bucket of 2.x, or the database of 1.x and 3.x.</summary>
    public string Bucket { get; }

    public string Organisation { get; }

    /// <summary>How many columns a table may have; null if the address does not say.</summary>
    public int? MostColumns { get; }

    public AuthenticationHeaderValue? Authorization { get; }

    private static int ParseColumns(string text)
    {
        if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count))
        {
            throw new BadInputException(
                "columns in --influx must be the most columns that a table may have, such as 500."
            );
        }

        return count;
    }

    private static AuthenticationHeaderValue ParseToken(string token)
    {
        var isUserAndPassword = token.Contains(':');
        if (isUserAndPassword)
        {
            return WebAddress.BasicAuthentication(token);
        }

        var isVisibleAscii = token.All(character => character is > ' ' and <= '~');
        if (!isVisibleAscii)
        {
            throw new BadInputException(
                $"{TokenVariable} has a space or a special character in it. Give the token alone."
            );
        }

        return new AuthenticationHeaderValue("Token", token);
    }
}
