using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Plimsoll.Web.Pages;

/// <summary>Serves the dashboard, which draws itself from the API.</summary>
internal static class DashboardEndpoints
{
    // Plotly writes its own style rules; nothing else may be inline, and nothing may come from elsewhere.
    private const string Policy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; frame-ancestors 'none'";

    public static void MapDashboard(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/", (HttpResponse response) =>
        {
            response.Headers.ContentSecurityPolicy = Policy;
            return Serve("index.html");
        });
        routes.MapGet("/assets/{name}", Serve);
        routes.MapGet("/assets/{folder}/{name}", (string folder, string name) => Serve($"{folder}/{name}"));
    }

    private static IResult Serve(string name)
    {
        if (PageAssets.Open(name) is not { } content)
        {
            return TypedResults.NotFound();
        }

        var type = Path.GetExtension(name) switch
        {
            ".js" => "text/javascript",
            ".css" => "text/css",
            _ => "text/html",
        };
        return TypedResults.Stream(content, $"{type}; charset=utf-8");
    }
}
