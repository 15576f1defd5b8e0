using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace FlightGuidance.Simulation.Studies.Campaigns.Design;

/// <summary>
/// The random numbers of one run. Each is a hash of the campaign's seed, the run's number and its own name, so
/// neighbouring seeds share nothing, and adding one dispersion leaves the draws of the others as they were.
/// </summary>
internal readonly record struct RunDraws(long CampaignSeed, int Run)
{
    /// <summary>Few enough bits that a spreadsheet, which keeps 15 digits, does not round the seed.</summary>
    private const int SeedBits = 49;

    private const int FractionBits = 53;

    public long Seed => (long)Bits("seed", SeedBits);

    /// <summary>Uniform from 0 up to, but not including, 1.</summary>
    public double Fraction(string name) => Math.ScaleB(Bits(name, FractionBits), -FractionBits);

    private ulong Bits(string name, int count)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{CampaignSeed}/{Run}/{name}")));
        return BinaryPrimitives.ReadUInt64BigEndian(hash) >> (64 - count);
    }
}
