using System.Globalization;
using Microsoft.AspNetCore.Http;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Publish.Results;

namespace Plimsoll.Web.Api;

/// <summary>
/// Reads the parameters of queries. Each method throws a <see cref="BadHttpRequestException"/> that says what is wrong.
/// </summary>
internal static class Parameters
{
    public const int MaxRows = 10_000;

    private const int UsualRows = 1000;
    private const long UsualSpan = 7 * Duration.Day;

    public static long? Time(this IQueryCollection query, string name) =>
        query.Parse(name, IsoTime.Parse, "a time such as 2020-01-31 or 2020-01-31T06:00Z");

    /// <summary>The times "from" and "to". Without them, the length "last" up to the end of the newest step.</summary>
    public static (long From, long To) Span(this IQueryCollection query, SiteResults results)
    {
        var summary = results.Summary();
        var endOfResults = (summary.Last() ?? 0) + results.Step;
        var to = query.Time("to") ?? endOfResults;
        var from = query.Time("from") ?? to - query.Length("last");
        return (Math.Max(from, summary.First ?? 0), to);
    }

    public static int Number(this IQueryCollection query, string name, int usual = UsualRows, int most = MaxRows)
    {
        return (int)(query.Parse(name, ParseCount, $"a whole number from 1 to {most}") ?? usual);

        long? ParseCount(string text)
        {
            var isNumber = long.TryParse(text, CultureInfo.InvariantCulture, out var count);
            return isNumber && count >= 1 && count <= most ? count : null;
        }
    }

    private static long Length(this IQueryCollection query, string name) =>
        query.Parse(name, Duration.Parse, "a length of time such as 30d") ?? UsualSpan;

    private static long? Parse(this IQueryCollection query, string name, Func<string, long?> parse, string expected)
    {
        if (!query.TryGetValue(name, out var values))
        {
            return null;
        }

        var text = values.ToString();
        return parse(text)
            ?? throw new BadHttpRequestException($"{name} is '{TextFile.Excerpt(text)}', but must be {expected}.");
    }
}
