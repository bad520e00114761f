using System.Reflection;

namespace Plimsoll.Common;

internal static class Release
{
    /// <summary>
    /// This release's number, and after a plus sign the commit that it was built from, where the build knew it.
    /// </summary>
    public static string Version { get; } =
        typeof(Release).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
