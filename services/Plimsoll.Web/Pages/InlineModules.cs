using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Plimsoll.Web.Pages;

/// <summary>
/// Puts a module and all that it imports into a page. Each becomes a data address in an import map, so they stay the
/// modules that were checked, and no bundler is needed.
/// </summary>
internal static partial class InlineModules
{
    /// <param name="entry">The path of the module that draws the page.</param>
    /// <returns>The script elements.</returns>
    public static string Html(string entry)
    {
        var imports = new SortedDictionary<string, string>(StringComparer.Ordinal);
        var waiting = new Queue<string>([entry]);
        while (waiting.TryDequeue(out var path))
        {
            if (!imports.ContainsKey(path))
            {
                var source = Encoding.UTF8.GetBytes(WithMappedImports(path, waiting));
                imports[path] = $"data:text/javascript;charset=utf-8;base64,{Convert.ToBase64String(source)}";
            }
        }

        return $"""
            <script type="importmap">{JsonSerializer.Serialize(new { imports })}</script>
            <script type="module">import "{entry}";</script>
            """;
    }

    // A module at a data address has no folder, so it must name the others as the import map does.
    private static string WithMappedImports(string path, Queue<string> imported)
    {
        var address = new Uri($"https://assets.invalid/{path}");
        return RelativeImport().Replace(PageAssets.Text(path), Map);

        string Map(Match import)
        {
            var target = new Uri(address, import.Value).AbsolutePath.TrimStart('/');
            imported.Enqueue(target);
            return target;
        }
    }

    // The path of an import statement, and not of a type's import in a comment.
    [GeneratedRegex("""(?<= from ")\.[^"]+\.js(?=";)""")]
    private static partial Regex RelativeImport();
}
