using Microsoft.AspNetCore.Http;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Details;

namespace Plimsoll.Web.Api;

/// <summary>
/// Checks what operators say of an asset's details, and makes commands of it. Each method throws a
/// <see cref="BadHttpRequestException"/> that says what is wrong.
/// </summary>
internal static class DetailCommands
{
    /// <param name="asset">The asset.</param>
    /// <param name="request">It names some details.</param>
    /// <param name="time">When they were inspected.</param>
    public static Inspection Inspect(Asset asset, WorkRequest request, long time)
    {
        if (request.Sound || request.Defects is not null)
        {
            throw new BadHttpRequestException(
                "An inspection of details cannot also be \"sound\" or have \"defects\". "
                    + "Finding nothing does not make a detail new: say \"found\": \"nothing\"."
            );
        }

        var settings = asset.Details ?? throw ApiAnswers.Conflict($"{asset.Name} has no details.");
        var form = new FindingForm(
            request.Details ?? [],
            time,
            request.Method,
            request.Found,
            request.Depth,
            request.DepthSd,
            request.Repaired
        );
        if (form.FaultAt(settings) is { } fault)
        {
            throw new BadHttpRequestException($"The inspection cannot be recorded. {fault}");
        }

        return new Inspection(asset.Name, time, Defects: []) { Findings = form.FindingsAt(settings) };
    }

    /// <summary>Takes back what was recorded on one day.</summary>
    /// <param name="asset">The asset.</param>
    /// <param name="records">What operators have recorded of it, oldest first.</param>
    /// <param name="request">Which day, or else the last, and which details, or else all.</param>
    public static Inspection Undo(Asset asset, List<Message> records, UndoInspectionRequest request)
    {
        var recorded = records.OfType<Inspection>().SelectMany(inspection => inspection.Findings ?? []);
        var standing = Finding
            .Merge([], recorded)
            .FindAll(finding => request.Details?.Contains(finding.Detail) ?? true);
        var days = standing.Select(finding => finding.Day()).Distinct().Order().ToList();
        if (days.Count == 0)
        {
            throw ApiAnswers.Conflict(
                $"{asset.Name} has no such recorded inspection to undo. One in the site file is removed there."
            );
        }

        var time = request.Time is null ? days[^1] : IsoTime.Parse(request.Time);
        long? day = time is null ? null : IsoTime.Floor(time.Value, Duration.Day);
        var undone = standing.FindAll(finding => finding.Day() == day);
        var lacksADetail = request.Details?.Except(undone.Select(finding => finding.Detail)).Any() ?? false;
        if (undone.Count == 0 || lacksADetail)
        {
            var dates = string.Join(", ", days.Select(IsoTime.Format));
            throw ApiAnswers.Conflict(
                $"Not every such detail has a recorded inspection on that day. There are some on: {dates}."
            );
        }

        var withdrawals = undone
            .DistinctBy(finding => finding.Detail)
            .Select(finding => finding with { IsWithdrawn = true });
        return new Inspection(asset.Name, undone[0].Time, Defects: []) { Findings = [.. withdrawals] };
    }
}

/// <param name="Time">The day of the inspection that is undone; that of the newest if null.</param>
/// <param name="Details">The details whose inspection is undone; all if null.</param>
internal sealed record UndoInspectionRequest(string? Time = null, string[]? Details = null);
