using System.Globalization;
using Microsoft.AspNetCore.Http;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Publish.Results;

namespace Plimsoll.Web.Api;

/// <summary>The parameters of queries. Each throws a <see cref="BadHttpRequestException"/> that says what is wrong.</summary>
internal static class Parameters
{
    public const int MaxRows = 10_000;

    private const long DefaultSpan = 7 * Duration.Day;

    public static long? Time(this IQueryCollection query, string name) =>
        query.Parsed(name, IsoTime.Parse, "a time such as 2020-01-31 or 2020-01-31T06:00Z");

    public static (long From, long To) Span(this IQueryCollection query, SiteResults results)
    {
        var summary = results.Summary();
        var to = query.Time("to") ?? (summary.Last() ?? 0) + results.Step;
        var from = query.Time("from")
            ?? to - (query.Parsed("last", Duration.Parse, "a length of time such as 30d") ?? DefaultSpan);
        return (Math.Max(from, summary.First ?? 0), to);
    }

    public static int Number(this IQueryCollection query, string name, int usual = 1000, int most = MaxRows) =>
        (int)(
            query.Parsed(
                name,
                text =>
                    long.TryParse(text, CultureInfo.InvariantCulture, out var count) && count >= 1 && count <= most
                        ? count
                        : null,
                $"a whole number from 1 to {most}"
            ) ?? usual
        );

    private static long? Parsed(this IQueryCollection query, string name, Func<string, long?> parse, string expected) =>
        !query.TryGetValue(name, out var text)
            ? null
            : parse(text.ToString())
                ?? throw new BadHttpRequestException(
                    $"{name} is '{TextFile.Excerpt(text.ToString())}', but must be {expected}."
                );
}
