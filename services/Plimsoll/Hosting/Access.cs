using Plimsoll.Web.Serving;

namespace Plimsoll.Hosting;

// OBSOLETE: use AccessGuard
internal static class Access
{
    public const string TokenVariable = AccessGuard.TokenVariable;
    public const string HealthPath = AccessGuard.HealthPath;
}
