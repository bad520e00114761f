using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Commands;

/// <summary>The databases of a data folder that a user has named.</summary>
internal static class StoredDatabase
{
    /// <summary>Opens the database in which a role keeps a site's state, to read it.</summary>
    /// <param name="folder">The data folder.</param>
    /// <param name="role">The role whose state is wanted.</param>
    /// <param name="site">The site.</param>
    /// <param name="content">What is wanted of it, such as "log", for the message.</param>
    /// <param name="advice">What to do if the database is absent.</param>
    /// <exception cref="BadInputException">The folder lacks that database.</exception>
    public static Database Open(
        string folder,
        Role role,
        Site site,
        string content,
        string advice = "Name the folder that 'run --data' used."
    )
    {
        var path = Address.ForSite(role, site.Name).PathIn(folder);
        if (!File.Exists(path))
        {
            throw new BadInputException($"{folder}: it holds no {content} of {site.Name}. {advice}");
        }

        return Database.OpenToRead(path);
    }
}
