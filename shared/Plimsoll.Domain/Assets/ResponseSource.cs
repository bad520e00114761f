namespace Plimsoll.Domain.Assets;

/// <summary>Where the runs of a named response come from.</summary>
/// <param name="Name">The response's name in formulas.</param>
/// <param name="Inputs">The names of the variables that the response depends on.</param>
/// <param name="Table">The CSV file of the runs: the user's, or that in which a solver's results are kept.</param>
/// <param name="Column">The table's column of results.</param>
/// <param name="Definition">Changes whenever earlier runs would no longer apply.</param>
/// <param name="Solver">The solver, if Plimsoll may ask for runs itself.</param>
internal sealed record ResponseSource(
    string Name,
    string[] Inputs,
    string Table,
    string Column,
    string Definition,
    SolverCommand? Solver
);

/// <summary>An outside program that computes one run.</summary>
/// <param name="Arguments">The program and its arguments, in which {name} stands for an input's value.</param>
/// <param name="Folder">Where it runs: the site file's folder.</param>
/// <param name="Timeout">Seconds after which a run is ended.</param>
/// <param name="MostRuns">The most runs to ask for in all.</param>
internal sealed record SolverCommand(string[] Arguments, string Folder, long Timeout, int MostRuns);
