using Plimsoll.Domain.Details;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Fatigue;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Details;

/// <summary>Reads an asset's methods of inspection, and the inspections that have been made.</summary>
internal static class InspectionReader
{
    private const int MaxMethods = 20;
    private const int MaxInspections = 2000;
    private const int MaxMethodNameLength = 40;

    public static Dictionary<string, Detection> ReadMethods(Setting? setting)
    {
        var methods = new Dictionary<string, Detection>();
        foreach (var (name, method) in setting?.Entries(MaxMethods, "eddy_current: {x0: 0.45, b: 0.9}") ?? [])
        {
            if (!ExpressionParser.IsName(name) || name.Length > MaxMethodNameLength)
            {
                method.Fault($"needs a name of up to {MaxMethodNameLength} letters, digits and '_'.");
            }

            if (ReadDetection(method) is { } detection)
            {
                methods[name] = detection;
            }
        }

        return methods;
    }

    public static Finding[] ReadFindings(Setting? setting, DetailSettings settings)
    {
        var findings = new List<Finding>();
        var seen = new HashSet<(string Detail, long Day, string? Method)>();
        foreach (var item in setting?.Items(MaxInspections) ?? [])
        {
            var faultsBefore = item.Faults.Count;
            var form = ReadForm(item);
            if (item.Faults.Count > faultsBefore)
            {
                continue;
            }

            if (form.FaultAt(settings) is { } fault)
            {
                item.Fault($"cannot be used. {fault}");
                continue;
            }

            foreach (var finding in form.FindingsAt(settings))
            {
                if (!seen.Add((finding.Detail, finding.Day(), finding.Method)))
                {
                    item.Fault($"is a second inspection of {finding.Detail} on its day by its method. Keep one.");
                }

                findings.Add(finding);
            }
        }

        return [.. findings];
    }

    private static Detection? ReadDetection(Setting setting)
    {
        static double? ReadDepth(Setting? depth) =>
            depth?.Number(
                value => value is >= Finding.LeastDepth and <= Finding.MostDepth,
                $"a depth from {Finding.LeastDepth} to {Finding.MostDepth} mm"
            );

        var block = setting.Block("x0", "b", "mean");
        if (block["mean"] is { } mean)
        {
            block.Refuse(["x0", "b"], "cannot be given as well as 'mean'. Keep one form of the curve.");
            return ReadDepth(mean) is { } meanDepth ? new Detection(meanDepth, Exponent: null) : null;
        }

        var halfFound = ReadDepth(block.Required("x0", "0.45"));
        var exponent = block.Required("b", "0.9")?.Between(0.1, 10);
        return halfFound is null || exponent is null ? null : new Detection(halfFound.Value, exponent);
    }

    private static FindingForm ReadForm(Setting setting)
    {
        var block = setting.Block("time", "details", "method", "found", "depth", "depth_sd", "repaired");
        var details = block.Required("details", "[node1, node2]")?.Items(DetailSettings.MaxDetails, fewest: 1) ?? [];
        return new FindingForm(
            [.. details.Select(detail => detail.Text("the name of a detail") ?? "")],
            block.Required("time", "2015-07-01")?.Time() ?? 0,
            block["method"]?.Text(),
            block["found"]?.OneOf(FindingForm.Outcomes),
            block["depth"]?.Number(),
            block["depth_sd"]?.Number(),
            block["repaired"]?.OneOf("true", "false") == "true"
        );
    }
}
