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

/// <summary>NDBC's stationmetadata.xml.</summary>
internal sealed record StationList(string Name, int Stations, List<Deployment> Deployments)
    : DataFile(Name, "ndbc-station-xml", new Damage())
{
    /// <exception cref="BadInputException">The XML is damaged.</exception>
    public static StationList Read(string name, string text)
    {
        var stations = 0;
        var station = "";
        var deployments = new List<Deployment>();
        try
        {
            using var reader = XmlReader.Create(
                new StringReader(text),
                new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit }
            );
            double? Number(string attribute) =>
                double.TryParse(reader.GetAttribute(attribute), CultureInfo.InvariantCulture, out var value)
                && double.IsFinite(value)
                    ? value
                    : null;
            while (reader.Read())
            {
                if (reader is { NodeType: XmlNodeType.Element, Name: "station" })
                {
                    (stations, station) = (stations + 1, reader.GetAttribute("id") ?? "");
                }
                else if (
                    reader is { NodeType: XmlNodeType.Element, Name: "history" }
                    && IsoTime.Parse(reader.GetAttribute("start") ?? "") is { } start
                )
                {
                    deployments.Add(
                        new Deployment(
                            station,
                            IsoTime.Format(start)[..10],
                            Number("lat"),
                            Number("lng"),
                            Number("anemom_height")
                        )
                    );
                }
            }

            return new StationList(name, stations, deployments);
        }
        catch (XmlException error)
        {
            throw new BadInputException(
                $"{name}:{error.LineNumber}: the XML is damaged or cut short: {TextFile.Excerpt(error.Message, 120)}"
            );
        }
    }

    /// <summary>One station's deployments, oldest first. Of two that begin on one day, the one that went on.</summary>
    public List<Deployment> Of(string station) =>
        [
            .. Deployments
                .Where(deployment => deployment.Station.Equals(station, StringComparison.OrdinalIgnoreCase))
                .DistinctBy(deployment => deployment.From)
                .OrderBy(deployment => deployment.From, StringComparer.Ordinal),
        ];
}
