using System.Text;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Feeds.Tables;

namespace Plimsoll.ModelFit.Responses;

/// <summary>
/// The CSV file in which a solver's results are kept: a line for each run, with its inputs and its result.
/// </summary>
internal static class RunFile
{
    /// <summary>Makes the file, or mends one that a crash left, and checks that it can be read.</summary>
    /// <exception cref="BadInputException">It cannot be written or read.</exception>
    public static void Prepare(ResponseSource source)
    {
        try
        {
            CreateOrMend(source);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                $"{source.Table}: the results of {source.Name} cannot be kept there. Name a folder with 'keep'. "
                    + error.Message
            );
        }

        Read(source);
    }

    public static List<double[]> Read(ResponseSource source) => source.ReadRuns(_ => { });

    /// <summary>Adds a run, which is on the disk when this returns.</summary>
    public static void Append(ResponseSource source, double[] run)
    {
        using var file = new FileStream(source.Table, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
        file.Write(Encoding.UTF8.GetBytes($"{string.Join(',', run)}\n"));
        file.Flush(flushToDisk: true);
    }

    private static void CreateOrMend(ResponseSource source)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(source.Table))!);
        using var file = new FileStream(source.Table, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite);
        var content = new byte[file.Length];
        file.ReadExactly(content);

        // A line that a crash cut short would read as a wrong number.
        file.SetLength(Array.LastIndexOf(content, (byte)'\n') + 1);
        if (file.Length == 0)
        {
            file.Write(Encoding.UTF8.GetBytes($"{string.Join(',', source.Inputs)},{source.Column}\n"));
        }
    }
}
