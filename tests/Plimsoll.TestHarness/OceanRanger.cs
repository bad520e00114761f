namespace Plimsoll.TestHarness;

/// <summary>The failure network of the Ocean Ranger, as Fu (2020) gives it.</summary>
internal static class OceanRanger
{
    public static readonly Section[] Sections =
    [
        new("derrick1", "2.84/3.51@0.036", 1.89e-4, 1.886e-4),
        new("derrick2", "2.69/3.33@0.036", 1.59e-4, 1.588e-4),
        new("derrick3", "2.52/3.11@0.036", 2.20e-4, 2.196e-4),
        new("derrick4", "2.28/2.82@0.036", 1.74e-4, 1.742e-4),
        new("deck", "2.07/2.56@0.036 4.21/13.10@0.30", 1.17e-5, 1.095e-5),
        new("corner1", "1.86/2.30@0.036 3.88/6.17@0.15", 3.93e-5, 3.887e-5),
        new("corner2", "1.36/1.69@0.036 3.41/5.09@0.15", 3.82e-5, 3.795e-5),
        new("corner3", "2.88/4.32@0.15 3.75/4.24@0.017", 1.73e-7, 1.720e-7),
        new("corner4", "2.44/3.69@0.15 4.66/5.15@0.017", 6.32e-5, 6.295e-5),
        new("middle1", "1.86/2.30@0.036 2.10/4.13@0.20", 2.53e-5, 2.479e-5),
        new("middle2", "1.36/1.69@0.036 1.79/3.30@0.20", 2.39e-5, 2.354e-5),
        new("middle3", "1.63/2.85@0.20 3.75/4.24@0.017", 1.55e-7, 1.536e-7),
        new("middle4", "1.48/2.49@0.20 4.66/5.15@0.017", 7.37e-5, 7.335e-5),
        new("pontoon", "3.67/5.58@0.15 5.51/6.00@0.014", 2.74e-5, 2.732e-5),
        new("portlight", "2.02/2.17@0.20", 0.9757, 0.97548),
    ];

    public static string FromLoads() =>
        Components(name => SampleNetworks.Loads(Named(name).Loads), link: 0.8, lumped: 0);

    /// <param name="link">The chance that the control panel fails if the portlight does.</param>
    /// <param name="lumped">The chance that the panel fails from any other cause.</param>
    /// <param name="portlight">The chance that the portlight fails.</param>
    public static string FromPrinted(double link, double lumped = 0, double portlight = 0.9757)
    {
        double Chance(string name) => name == "portlight" ? portlight : Named(name).Printed;
        return Components(name => $"probability: {Chance(name)}", link, lumped);
    }

    private static Section Named(string name) => Array.Find(Sections, section => section.Name == name);

    private static string Components(Func<string, string> ownCause, double link, double lumped)
    {
        string[] components =
        [
            .. Chain("derrick", ownCause, 0.51, 0.43, 0.35),
            .. Chain("corner", ownCause, 0.48, 0.36, 0.28),
            .. Chain("middle", ownCause, 0.46, 0.34, 0.26),
            $"p1: {{{ownCause("pontoon")}, any: {{corner4: 0.45}}}}",
            $"p2: {{{ownCause("pontoon")}, given: [p1, middle4], table: [0, 0.52, 0.33, 0.75]}}",
            $"p3: {{{ownCause("pontoon")}, given: [p2, middle4], table: [0, 0.52, 0.33, 0.75]}}",
            $"p4: {{{ownCause("pontoon")}, given: [p3, corner4], table: [0, 0.52, 0.45, 0.92]}}",
            "pontoon: {any: [p1, p2, p3, p4]}",
            $"portlight: {{{ownCause("portlight")}}}",
            $"panel: {{probability: {lumped}, any: {{portlight: {link}}}}}",
            "list: {at_least: 1, of: [panel, pontoon]}",
            "locker: {any: [corner, list]}",
            "support: {any: [locker, corner, middle]}",
            $"deck: {{{ownCause("deck")}, given: [derrick, support], table: [0, 0.32, 0.41, 0.76]}}",
            "top: {any: [pontoon, support, derrick, deck]}",
        ];
        return string.Join(", ", components);
    }

    /// <summary>A part of four sections, each of which the debris of the one above may bring down.</summary>
    private static IEnumerable<string> Chain(string part, Func<string, string> ownCause, params double[] links)
    {
        yield return $"{part}1: {{{ownCause($"{part}1")}}}";
        foreach (var (i, debris) in links.Index())
        {
            var above = $"{part}{i + 1}";
            var section = $"{part}{i + 2}";
            yield return $"{section}: {{{ownCause(section)}, any: {{{above}: {debris}}}}}";
        }

        yield return $"{part}: {{any: [{part}1, {part}2, {part}3, {part}4]}}";
    }

    /// <summary>Its loads as actual/permissible@cov, its printed probability, and the recomputed one.</summary>
    public sealed record Section(string Name, string Loads, double Printed, double Recomputed);
}
