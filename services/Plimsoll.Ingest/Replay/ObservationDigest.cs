using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Ingest.Replay;

/// <summary>A running SHA-256 of a preamble, and then of the times and values of observations.</summary>
internal sealed class ObservationDigest : IDisposable
{
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    public ObservationDigest(string preamble) => hash.AppendData(Encoding.UTF8.GetBytes(preamble));

    public static string Compute(string preamble, IEnumerable<Observation> observations)
    {
        using var digest = new ObservationDigest(preamble);
        digest.Append(observations);
        return digest.Current();
    }

    public void Append(IEnumerable<Observation> observations)
    {
        foreach (var observation in observations)
        {
            hash.AppendData(MemoryMarshal.AsBytes<long>([observation.Time]));
            hash.AppendData(MemoryMarshal.AsBytes(observation.Values.AsSpan()));
        }
    }

    /// <summary>The digest so far, in hexadecimal.</summary>
    public string Current() => Convert.ToHexStringLower(hash.GetCurrentHash());

    public void Dispose() => hash.Dispose();
}
