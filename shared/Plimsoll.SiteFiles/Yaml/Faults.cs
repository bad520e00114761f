using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.SiteFiles.Yaml;

/// <summary>Everything that is wrong or doubtful in a file, gathered so that it can be reported at once.</summary>
internal sealed class Faults(string file)
{
    private const int MaxMessageLength = 500;

    private readonly List<Finding> errors = [];
    private readonly List<Finding> warnings = [];

    /// <summary>The number of errors so far. If reading a block does not raise it, the block is sound.</summary>
    public int Count => errors.Count;

    public IReadOnlyList<string> Errors => Format(errors);

    public IReadOnlyList<string> Warnings => Format(warnings);

    public void Add(int line, string message) => errors.Add(new Finding(line, message));

    public void Warn(int line, string message) => warnings.Add(new Finding(line, message));

    /// <exception cref="BadInputException">There are errors; the message lists them all.</exception>
    public void ThrowIfAny()
    {
        if (Count > 0)
        {
            throw new BadInputException(string.Join('\n', Errors));
        }
    }

    private string[] Format(List<Finding> findings) =>
        [.. findings.Distinct().OrderBy(finding => finding.Line).Select(Format)];

    private string Format(Finding finding) =>
        $"{file}:{Math.Max(1, finding.Line)}: {TextFile.Excerpt(finding.Message, MaxMessageLength)}";

    private sealed record Finding(int Line, string Message);
}
