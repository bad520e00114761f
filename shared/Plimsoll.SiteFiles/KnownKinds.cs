using Plimsoll.Domain.Hooks;
using Plimsoll.SiteFiles.Feeds;

namespace Plimsoll.SiteFiles;

/// <summary>The kinds of feed and of hook that a site file may use. The stages that run them declare them.</summary>
internal sealed record KnownKinds(IReadOnlyList<FeedKind> Feeds, IReadOnlyList<HookKind> Hooks);
