using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Text;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Feeds;

/// <summary>A file that says how to read data files: one with only a 'columns:' mapping, or a site file.</summary>
internal static class ColumnsFile
{
    /// <summary>The mapping, and the names of the variables. A site file gives its own or its first feed's.</summary>
    /// <exception cref="BadInputException">The file has faults.</exception>
    public static (ColumnMap Map, string[] Names) Read(string path, KnownKinds kinds)
    {
        var text = TextFile.Read(path, SiteFile.MaxBytes).Text;
        var faults = new Faults(path);
        if (YamlTree.Parse(text, faults) is not Mapping root || root.ValuesOf("site").Any())
        {
            var site = SiteFile.Parse(path, text, kinds).Accept(warn: _ => { });
            return (site.Files.Map, site.Names);
        }

        var columns = Setting.Root(root, faults).Block("columns").Required("columns", $"{{{ColumnsReader.Example}}}");
        var names = SeaVariableNames.Collect(columns is null ? [] : [columns.Node]);
        var map = columns is null ? ColumnMap.None : ColumnsReader.Read(columns, names);
        faults.ThrowIfAny();
        return (map, names);
    }
}
