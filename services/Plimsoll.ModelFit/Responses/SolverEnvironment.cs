using System.Collections;
using System.Text.RegularExpressions;
using Plimsoll.Domain.Sites;

namespace Plimsoll.ModelFit.Responses;

/// <summary>
/// Which environment variables are kept from a solver. Solvers need paths, licence servers and settings that nobody can
/// list, so a variable passes unless something marks it as a secret.
/// </summary>
internal static partial class SolverEnvironment
{
    /// <summary>
    /// Lists variables that only look like secrets, or that are a solver's own, such as its licence key.
    /// </summary>
    public const string PassVariable = "PLIMSOLL_SOLVER_VARIABLES";

    private const string OwnPrefix = "PLIMSOLL_";
    private const int LargestSiteFile = 1 << 20;

    // A shorter value, such as a user's name, is found in too many paths to be taken for a copy of a secret.
    private const int ShortestSecret = 12;

    /// <summary>The variables of this process that a solver must not have.</summary>
    /// <param name="sites">The sites that this process has read.</param>
    /// <param name="siteFolder">
    /// The folder of the solver's site file. Its other site files may be faulty, or belong to another process that
    /// shares these variables.
    /// </param>
    public static HashSet<string> Withheld(IEnumerable<Site> sites, string siteFolder)
    {
        var variables = Environment
            .GetEnvironmentVariables()
            .Cast<DictionaryEntry>()
            .ToDictionary(entry => (string)entry.Key, entry => (string?)entry.Value ?? "");
        return Withheld(variables, sites.SelectMany(site => site.SecretVariables).Concat(NamedInFiles(siteFolder)));
    }

    /// <param name="variables">The environment.</param>
    /// <param name="declared">The variables that site files name for secrets.</param>
    public static HashSet<string> Withheld(Dictionary<string, string> variables, IEnumerable<string> declared)
    {
        var withheld = declared.Where(variables.ContainsKey).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var secrets = withheld
            .Select(name => variables[name].Trim())
            .Where(value => value.Length >= ShortestSecret)
            .ToList();
        var passed = variables
            .GetValueOrDefault(PassVariable, "")
            .Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        foreach (var (name, value) in variables)
        {
            var isOwn = name.StartsWith(OwnPrefix, StringComparison.OrdinalIgnoreCase);
            var holdsASecret = secrets.Exists(secret => value.Contains(secret, StringComparison.Ordinal));
            var looksSecret = SecretName().IsMatch(name) || SecretValue().IsMatch(value);
            if (isOwn || holdsASecret || (looksSecret && !passed.Contains(name)))
            {
                withheld.Add(name);
            }
        }

        return withheld;
    }

    [GeneratedRegex(
        @"TOKEN|SECRET|PASSWORD|PASSWD|PASSPHRASE|CREDENTIAL|WEBHOOK|APIKEY|(^|_)(KEY|PASS|AUTH)(_|$)|_PWD$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SecretName();

    // An address with a login, a webhook's secret, or a private key.
    [GeneratedRegex(@"://[^\s/@]*:[^\s/@]*@|whsec_|PRIVATE KEY-----")]
    private static partial Regex SecretValue();

    [GeneratedRegex("""_env["']?\s*:\s*["']?(?<name>\w+)""")]
    private static partial Regex NamedVariable();

    private static List<string> NamedInFiles(string folder)
    {
        var names = new List<string>();
        var files = Directory.Exists(folder)
            ? new DirectoryInfo(folder).GetFiles("*.y*ml", new EnumerationOptions())
            : [];
        foreach (var file in files)
        {
            names.AddRange(NamedVariable().Matches(TextOf(file)).Select(match => match.Groups["name"].Value));
        }

        return names;
    }

    // A file that this process cannot read as a site is no reason to stop a solver.
    private static string TextOf(FileInfo file)
    {
        try
        {
            return file.Length <= LargestSiteFile ? File.ReadAllText(file.FullName) : "";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
