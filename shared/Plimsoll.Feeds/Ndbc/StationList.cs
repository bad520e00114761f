using System.Globalization;
using System.Xml;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Ndbc;

/// <summary>A time during which a station had one hull at one place.</summary>
internal sealed record Deployment(
    string Station,
    string From,
    double? Latitude,
    double? Longitude,
    double? AnemometerHeight
);

/// <summary>NDBC's stationmetadata.xml: the number of its stations, and the deployments of them all.</summary>
internal sealed record StationList(string Name, int Stations, List<Deployment> Deployments)
    : DataFile(Name, NdbcFormats.Stations, new Damage())
{
    private const int LongestErrorShown = 120;

    /// <exception cref="BadInputException">The XML is damaged.</exception>
    public static StationList Read(string name, string text)
    {
        try
        {
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit };
            using var reader = XmlReader.Create(new StringReader(text), settings);
            return ReadElements(name, reader);
        }
        catch (XmlException error)
        {
            var cause = TextFile.Excerpt(error.Message, LongestErrorShown);
            throw new BadInputException($"{name}:{error.LineNumber}: the XML is damaged or cut short: {cause}");
        }
    }

    /// <summary>
    /// One station's deployments, oldest first. Of two that begin on one day, the one that went on is kept.
    /// </summary>
    public List<Deployment> DeploymentsOf(string station) =>
        [
            .. Deployments
                .Where(deployment => deployment.Station.Equals(station, StringComparison.OrdinalIgnoreCase))
                .DistinctBy(deployment => deployment.From)
                .OrderBy(deployment => deployment.From, StringComparer.Ordinal),
        ];

    private static StationList ReadElements(string name, XmlReader reader)
    {
        var stationCount = 0;
        var station = "";
        var deployments = new List<Deployment>();
        while (reader.Read())
        {
            if (reader.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            if (reader.Name == "station")
            {
                stationCount++;
                station = reader.GetAttribute("id") ?? "";
            }
            else if (reader.Name == "history" && ReadDeployment(station, reader) is { } deployment)
            {
                deployments.Add(deployment);
            }
        }

        return new StationList(name, stationCount, deployments);
    }

    private static Deployment? ReadDeployment(string station, XmlReader element)
    {
        if (IsoTime.Parse(element.GetAttribute("start") ?? "") is not { } start)
        {
            return null;
        }

        var date = IsoTime.Format(start)[.."yyyy-mm-dd".Length];
        var latitude = ReadNumber(element, "lat");
        var longitude = ReadNumber(element, "lng");
        return new Deployment(station, date, latitude, longitude, ReadNumber(element, "anemom_height"));
    }

    private static double? ReadNumber(XmlReader element, string attribute)
    {
        var isNumber = double.TryParse(element.GetAttribute(attribute), CultureInfo.InvariantCulture, out var value);
        return isNumber && double.IsFinite(value) ? value : null;
    }
}
