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
internal sealed record WorkRequest(string? Time = null, bool Sound = false, Defect[]? Defects = null);

internal sealed record EvidenceRequest(string? Component, string? State);

/// <summary>Checks what operators say of an asset, and makes commands of it. Each throws a <see cref="BadHttpRequestException"/> that says what is wrong.</summary>
internal static class AssetCommands
{
    public static Repair Repair(Asset asset, WorkRequest request, long now) =>
        request.Defects is not null
            ? throw new BadHttpRequestException("Record the defects that remain as an inspection.")
        : asset.Resilience is not null ? new(asset.Name, TimeOf(request, now))
        : throw new BadHttpRequestException(
            $"{asset.Name} has no resilience block, so a repair would change nothing.",
            StatusCodes.Status409Conflict
        );

    public static Message[] Inspection(Asset asset, WorkRequest request, long now) =>
        request switch
        {
            { Sound: false, Defects: null } => throw new BadHttpRequestException(
                "Say what was found: \"sound\": true, or the \"defects\" of a pipe."
            ),
            { Defects: null } => [Repair(asset, request, now)],
            _ when asset.Corrosion is null => throw new BadHttpRequestException(
                $"{asset.Name} has no corrosion block, so its defects would change nothing.",
                StatusCodes.Status409Conflict
            ),
            { Defects.Length: 0 or > CorrosionSettings.MaxDefects } => throw new BadHttpRequestException(
                $"Give 1 to {CorrosionSettings.MaxDefects} defects. If none was found, give the largest that the tool could miss."
            ),
            _ when request.Defects.Select(CorrosionSettings.FaultIn).OfType<string>().FirstOrDefault() is { } fault =>
                throw new BadHttpRequestException($"Each defect {fault}"),
            _ =>
            [
                .. request.Sound ? (Message[])[Repair(asset, request with { Defects = null }, now)] : [],
                new Inspection(asset.Name, TimeOf(request, now), request.Defects),
            ],
        };

    // A load can break what was just seen to work, so only a component that nothing acts on can be declared working.
    public static Evidence Evidence(Asset asset, EvidenceRequest request, long now)
    {
        var components = asset.Network?.Graph.Components
            ?? throw new BadHttpRequestException($"{asset.Name} has no network.", StatusCodes.Status409Conflict);
        var component = Array.Find(components, component => component.Name == request.Component)
            ?? throw new BadHttpRequestException(
                $"There is no such component. {Spelling.Suggest(request.Component ?? "", [.. components.Select(known => known.Name)])}"
            );
        return new(
            asset.Name,
            component.Name,
            request.State switch
            {
                "failed" => true,
                "unknown" => null,
                "working" when component is { Resistances: [], Parents: [] } => false,
                "working" => throw new BadHttpRequestException(
                    $"{component.Name} can still fail by its loads or its parents. Set it to unknown."
                ),
                _ => throw new BadHttpRequestException("The state must be failed, working or unknown."),
            },
            now
        );
    }

    private static long TimeOf(WorkRequest request, long now) =>
        request.Time is null ? now
        : IsoTime.Parse(request.Time) is { } time && time <= now ? time
        : throw new BadHttpRequestException(
            "The time must be in the past, written as 2026-01-31 or 2026-01-31T06:00Z."
        );
}
