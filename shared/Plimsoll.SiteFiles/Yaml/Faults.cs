using Plimsoll.Feeds.Text;

namespace Plimsoll.SiteFiles.Yaml;

/// <summary>Everything that is wrong with a file, or merely doubtful, gathered so that it can be reported at once.</summary>
internal sealed class Faults(string file)
{
    private readonly List<(int Line, string Message)> errors = [];
    private readonly List<(int Line, string Message)> warnings = [];

    public int Count => errors.Count;

    public IReadOnlyList<string> Errors => Format(errors);

    public IReadOnlyList<string> Warnings => Format(warnings);

    public void Add(int line, string message) => errors.Add((line, message));

    public void Warn(int line, string message) => warnings.Add((line, message));

    private string[] Format(List<(int Line, string Message)> faults) =>
        [
            .. faults
                .Distinct()
                .OrderBy(fault => fault.Line)
                .Select(fault => $"{file}:{Math.Max(1, fault.Line)}: {TextFile.Excerpt(fault.Message, 500)}"),
        ];
}
