using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Providers;

/// <summary>
/// Names the columns of a Datawell buoy's histories, which have no header: .his of its spectra, and .hiw of its
/// up-crossing waves. Each is known by its width and by the order that its figures must have.
/// </summary>
internal static class DatawellTable
{
    private const int RowsJudged = 50;
    private const double ShareThatMustFit = 0.75;

    private static readonly string[] Spectral = (
        "time,Tp (s),Dirp (deg),Sprp (deg),Tz (s),Hm0 (cm),TI (s),T1 (s),Tc (s),Tdw2 (s),Tdw1 (s),Tpc (s),nu,eps,QP,Ss,"
        + "TRef (C),TSea (C),Bat"
    ).Split(',');

    private static readonly string[] UpCrossing = (
        "time,Coverage (%),Hmax (cm),THmax (s),H1/10 (cm),T1/10 (s),H1/3 (cm),T1/3 (s),Hav (cm),Tav (s),Eps,Waves"
    ).Split(',');

    /// <param name="table">A table whose columns are named by their numbers.</param>
    /// <param name="map">The user's choices of columns.</param>
    /// <returns>That table, with a note on how to map it if it is not Datawell's and is not mapped.</returns>
    public static Table Name(Table table, ColumnMap map)
    {
        var isMappedByNumber = map.Variables.Values.Any(choice => int.TryParse(choice.Column, out _));
        if (isMappedByNumber)
        {
            return table;
        }

        // Tc <= Tz <= T1 by the moments of any spectrum.
        if (Fits(table, Spectral, ["T1 (s)", "Tz (s)", "Tc (s)"]))
        {
            return Named(table, Spectral, "datawell-his");
        }

        if (Fits(table, UpCrossing, ["Hmax (cm)", "H1/10 (cm)", "H1/3 (cm)", "Hav (cm)"]))
        {
            // The mean period of up-crossing waves is Tz.
            var named = Named(table, UpCrossing, "datawell-hiw");
            var tav = named.Find("tav");
            named.Headings[tav] = named.Headings[tav] with { Alias = "tz" };
            return named;
        }

        var note = $"{table.Name}: it has no header. Map its columns by number, as 'columns: {{time: 1, hs: 2}}'.";
        return table with { Notes = [note] };
    }

    private static bool Fits(Table table, string[] names, string[] falling)
    {
        var columns = Array.ConvertAll(falling, name => Array.IndexOf(names, name));
        bool IsOfBuoy(TableRow row)
        {
            var figures = Array.ConvertAll(columns, column => Fields.NumberOrNaN(row[column]));
            var doFall =
                figures.Zip(figures.Skip(1)).All(pair => pair.First >= pair.Second) && figures[0] > figures[^1];
            return doFall && row[0].Contains(':') && DateText.Parse(row[0]) is not null;
        }

        var sample = table.Rows.Take(RowsJudged).ToList();
        return table.Headings.Length == names.Length && sample.Count(IsOfBuoy) > ShareThatMustFit * sample.Count;
    }

    private static Table Named(Table table, string[] names, string format) =>
        table with
        {
            Headings = Array.ConvertAll(names, name => Heading.Parse(name)),
            Format = format,
        };
}
