using Microsoft.AspNetCore.Http;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Resilience;

namespace Plimsoll.Web.Api;

/// <summary>The body of a repair or an inspection.</summary>
/// <param name="Time">When it was done; now if null.</param>
/// <param name="Sound">The inspection found the asset as good as new.</param>
/// <param name="Defects">The sizes of a pipe's defects.</param>
internal sealed record WorkRequest(string? Time = null, bool Sound = false, Defect[]? Defects = null)
{
    /// <summary>The details that were inspected or repaired. The properties below are of them.</summary>
    public string[]? Details { get; init; }

    public string? Method { get; init; }

    /// <summary>"nothing" or "crack".</summary>
    public string? Found { get; init; }

    /// <summary>The measured depth of a crack, in mm.</summary>
    public double? Depth { get; init; }

    public double? DepthSd { get; init; }

    public bool Repaired { get; init; }

    public bool IsOfDetails() =>
        this is not { Details: null, Method: null, Found: null, Depth: null, DepthSd: null, Repaired: false };
}

/// <param name="Time">The time of the repair that is undone; that of the newest if null.</param>
internal sealed record UndoRequest(string? Time = null);

internal sealed record EvidenceRequest(string? Component, string? State);

/// <summary>
/// Checks what operators say of an asset, and makes commands of it. Each method throws a
/// <see cref="BadHttpRequestException"/> that says what is wrong.
/// </summary>
internal static class AssetCommands
{
    public static Repair Repair(Asset asset, WorkRequest request, long now)
    {
        if (request.Defects is not null)
        {
            throw new BadHttpRequestException("Record the defects that remain as an inspection.");
        }

        if (request.IsOfDetails())
        {
            throw new BadHttpRequestException(
                "Record the repair of a detail as an inspection, with \"repaired\": true."
            );
        }

        if (asset.Resilience is null)
        {
            throw ApiAnswers.Conflict($"{asset.Name} has no resilience block, so a repair would change nothing.");
        }

        return new Repair(asset.Name, TimeOf(request, now));
    }

    /// <param name="asset">The asset whose repair is undone.</param>
    /// <param name="records">What operators have recorded of it, oldest first.</param>
    /// <param name="request">Which repair.</param>
    /// <param name="now">The clock's time.</param>
    public static RepairUndone UndoRepair(Asset asset, List<Message> records, UndoRequest request, long now)
    {
        var standing = new SortedSet<long>();
        foreach (var record in records)
        {
            if (record is Repair repair)
            {
                standing.Add(repair.Time);
            }
            else if (record is RepairUndone undone)
            {
                standing.Remove(undone.Repair.Time);
            }
        }

        if (standing.Count == 0)
        {
            throw ApiAnswers.Conflict($"{asset.Name} has no repair to undo.");
        }

        var time = request.Time is null ? standing.Max : IsoTime.Parse(request.Time);
        if (time is null || !standing.Contains(time.Value))
        {
            var times = string.Join(", ", standing.Select(IsoTime.Format));
            throw ApiAnswers.Conflict($"{asset.Name} has no repair at that time. It has: {times}.");
        }

        return new RepairUndone(new Repair(asset.Name, time.Value), now);
    }

    public static Message[] Inspection(Asset asset, WorkRequest request, long now)
    {
        if (request.IsOfDetails())
        {
            return [DetailCommands.Inspect(asset, request, TimeOf(request, now))];
        }

        var commands = new List<Message>();
        if (request.Defects is not null)
        {
            CheckDefects(asset, request.Defects);
        }
        else if (!request.Sound)
        {
            throw new BadHttpRequestException(
                "Say what was found: \"sound\": true, the \"defects\" of a pipe, or at some \"details\"."
            );
        }

        if (request.Sound)
        {
            commands.Add(Repair(asset, request with { Defects = null }, now));
        }

        if (request.Defects is not null)
        {
            commands.Add(new Inspection(asset.Name, TimeOf(request, now), request.Defects));
        }

        return [.. commands];
    }

    public static Evidence Evidence(Asset asset, EvidenceRequest request, long now)
    {
        var components = asset.Network?.Graph.Components ?? throw ApiAnswers.Conflict($"{asset.Name} has no network.");
        var component = Array.Find(components, known => known.Name == request.Component);
        if (component is null)
        {
            var suggestion = Spelling.Suggest(request.Component ?? "", [.. components.Select(known => known.Name)]);
            throw new BadHttpRequestException($"There is no such component. {suggestion}");
        }

        bool? hasFailed = request.State switch
        {
            "failed" => true,
            "working" => false,
            "unknown" => null,
            _ => throw new BadHttpRequestException("The state must be failed, working or unknown."),
        };

        // A load can break what was just seen to work, so only a component that nothing acts on can be declared
        // working.
        var canStillFail = component is not { Resistances: [], Parents: [] };
        if (hasFailed == false && canStillFail)
        {
            throw new BadHttpRequestException(
                $"{component.Name} can still fail by its loads or its parents. Set it to unknown."
            );
        }

        return new Evidence(asset.Name, component.Name, hasFailed, now);
    }

    private static void CheckDefects(Asset asset, Defect[] defects)
    {
        if (asset.Corrosion is null)
        {
            throw ApiAnswers.Conflict($"{asset.Name} has no corrosion block, so its defects would change nothing.");
        }

        if (defects.Length is 0 or > CorrosionSettings.MaxDefects)
        {
            throw new BadHttpRequestException(
                $"Give 1 to {CorrosionSettings.MaxDefects} defects. "
                    + "If none was found, give the largest that the tool could miss."
            );
        }

        foreach (var defect in defects)
        {
            if (CorrosionSettings.FaultIn(defect) is { } fault)
            {
                throw new BadHttpRequestException($"Each defect {fault}");
            }
        }
    }

    private static long TimeOf(WorkRequest request, long now)
    {
        if (request.Time is null)
        {
            return now;
        }

        if (IsoTime.Parse(request.Time) is not { } time || time > now)
        {
            throw new BadHttpRequestException(
                "The time must be in the past, written as 2026-01-31 or 2026-01-31T06:00Z."
            );
        }

        return time;
    }
}
