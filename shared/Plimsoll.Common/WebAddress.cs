using System.Net.Http.Headers;
using System.Text;

namespace Plimsoll.Common;

/// <summary>Addresses of web servers.</summary>
internal static class WebAddress
{
    /// <summary>The address, or null if the text is not an http or https one.</summary>
    public static Uri? Parse(string? text)
    {
        Uri.TryCreate(text?.Trim(), UriKind.Absolute, out var url);
        return url is { Scheme: "http" or "https" } ? url : null;
    }

    /// <summary>A path under an address, without that address's password or query.</summary>
    public static Uri Under(this Uri url, string path)
    {
        var root = url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);
        return new Uri($"{root.TrimEnd('/')}/{path}");
    }

    /// <summary>The name and password that an address holds, which HttpClient would ignore, as a header.</summary>
    public static AuthenticationHeaderValue? Credentials(this Uri url) =>
        url.UserInfo.Length == 0 ? null : BasicAuthentication(Uri.UnescapeDataString(url.UserInfo));

    /// <summary>The header that logs in with "name:password".</summary>
    public static AuthenticationHeaderValue BasicAuthentication(string nameAndPassword) =>
        new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(nameAndPassword)));
}
