using Plimsoll.Common;

namespace Plimsoll.Commands;

/// <summary>The folder of a command's files.</summary>
internal sealed class OutputFolder(string folder)
{
    public List<string> Written { get; } = [];

    /// <summary>Makes the folder, so that a bad one is refused before the work and not after it.</summary>
    public OutputFolder Prepare()
    {
        try
        {
            Directory.CreateDirectory(folder);
            return this;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"--out {folder}: it cannot be made a folder. {error.Message}");
        }
    }

    public void Write(string name, params IEnumerable<string> content) => Write(name, part =>
        {
            using var writer = new StreamWriter(part);
            foreach (var piece in content)
            {
                writer.Write(piece);
            }
        });

    /// <summary>
    /// A file is made under another name, so that it appears whole or not at all even if the process is killed.
    /// </summary>
    public void Write(string name, Action<string> make)
    {
        var path = Path.Combine(folder, name);
        make(path + ".part");
        File.Move(path + ".part", path, overwrite: true);
        Written.Add(path);
    }

    /// <summary>
    /// Cells are quoted where they need it, and text that a spreadsheet would take for a formula is led by an
    /// apostrophe.
    /// </summary>
    public void WriteCsv(string name, IEnumerable<IEnumerable<object?>> rows) =>
        Write(name, rows.Select(row => string.Join(',', row.Select(CsvCell)) + "\n"));

    public override string ToString() => $"Wrote {string.Join(", ", Written)}.";

    private static string CsvCell(object? cell) =>
        cell switch
        {
            double.NaN => "",
            double number => $"{number:g9}",
            string text => CsvText(text),
            _ => $"{cell}",
        };

    private static string CsvText(string text)
    {
        var looksLikeFormula = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
        if (!looksLikeFormula && !text.AsSpan().ContainsAny(",\"\n\r"))
        {
            return text;
        }

        var lead = looksLikeFormula ? "'" : "";
        return $"\"{lead}{text.Replace("\"", "\"\"")}\"";
    }
}
