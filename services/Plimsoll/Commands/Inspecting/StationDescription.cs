using System.Globalization;
using System.Text;
using Plimsoll.Common;
using Plimsoll.Domain.Wording;
using Plimsoll.Feeds.Ndbc;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Commands.Inspecting;

/// <summary>Describes NDBC's list of stations, and the deployments of one.</summary>
internal static class StationDescription
{
    // In metres. A lower height is not suggested for a site file.
    private const double LowestAnemometer = 1;

    public static FileDescription Describe(StationList file, string? station)
    {
        var deployments = station is null ? [] : file.DeploymentsOf(station);
        if (station is not null && deployments.Count == 0)
        {
            throw new BadInputException($"{file.Name}: it has no station '{TextFile.Excerpt(station)}'.");
        }

        List<string[]> table =
        [
            ["from", "latitude", "longitude", "anemometer (m)"],
        ];
        var heights = new StringBuilder();
        double? lastHeight = null;
        foreach (var deployment in deployments)
        {
            var height = deployment.AnemometerHeight;
            table.Add([deployment.From, $"{deployment.Latitude}", $"{deployment.Longitude}", $"{height}"]);
            if (height >= LowestAnemometer && height != lastHeight)
            {
                heights.Append(CultureInfo.InvariantCulture, $"  - {{from: {deployment.From}, height: {height}}}\n");
                lastHeight = height;
            }
        }

        var hint = station is null ? "; --station ID gives one's anemometer heights" : "";
        var yaml = heights.Length == 0 ? null : $"# For its feed in the site file:\nanemometer:\n{heights}";
        return new FileDescription(
            [new { file.Stations, Deployments = deployments }],
            Phrases.Count(file.Stations, "station") + hint,
            [
                [.. table],
            ],
            yaml
        );
    }
}
