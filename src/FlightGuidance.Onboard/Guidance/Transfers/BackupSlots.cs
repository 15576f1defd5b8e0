namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Chooses which of a formation's slots the backup formation leaves empty, when any satellite may take any slot.
/// </summary>
internal static class BackupSlots
{
    /// <summary>
    /// Leaves slots empty one at a time, each time the one without which the rest is cheapest to hold. In a tie it is a slot that
    /// no working satellite has now. The slots that remain are written to the working satellites, in no particular order.
    /// </summary>
    public static void Choose(Formation formation, in FleetState fleet, ReadOnlySpan<int> presentSlots, Span<int> slotIndices)
    {
        const double TieM = 1e-6;
        Span<bool> isUsed = stackalloc bool[fleet.Count];
        Span<bool> isOccupied = stackalloc bool[fleet.Count];
        int spare = 0;
        for (int satellite = 0; satellite < fleet.Count; satellite++)
        {
            isUsed[satellite] = !fleet[satellite].IsPassive;
            spare += isUsed[satellite] && !fleet[satellite].IsCommandable ? 1 : 0;
            if (fleet[satellite].IsCommandable && presentSlots[satellite] >= 0)
            {
                isOccupied[presentSlots[satellite]] = true;
            }
        }

        for (; spare > 0; spare--)
        {
            (int best, double leastM) = (0, double.PositiveInfinity);
            for (int slot = 0; slot < fleet.Count; slot++)
            {
                double costM = isUsed[slot] ? HeldOffsetsM(formation, isUsed, slot) + (isOccupied[slot] ? TieM : 0) : leastM;
                (best, leastM) = costM < leastM ? (slot, costM) : (best, leastM);
            }

            isUsed[best] = false;
        }

        for (int satellite = 0, slot = 0; satellite < fleet.Count; satellite++)
        {
            if (fleet[satellite].IsCommandable)
            {
                slot += isUsed[slot..].IndexOf(true);
                slotIndices[satellite] = slot++;
            }
        }
    }

    // Σ (3 |R| + |N − N₀|) over the used slots but one, with N₀ midway between the extremes. A hold's thrust is n² times that.
    private static double HeldOffsetsM(Formation formation, ReadOnlySpan<bool> isUsed, int leftOut)
    {
        (double leastM, double mostM, double sumM) = (double.PositiveInfinity, double.NegativeInfinity, 0);
        for (int slot = 0; slot < isUsed.Length; slot++)
        {
            if (isUsed[slot] && slot != leftOut && formation.Slots[slot].IsAtRest())
            {
                double normalM = formation.Slots[slot].State.PositionM.Z;
                (leastM, mostM) = (Math.Min(leastM, normalM), Math.Max(mostM, normalM));
            }
        }

        for (int slot = 0; slot < isUsed.Length; slot++)
        {
            if (isUsed[slot] && slot != leftOut && formation.Slots[slot].IsAtRest())
            {
                Vector3D positionM = formation.Slots[slot].State.PositionM;
                sumM += (3 * Math.Abs(positionM.X)) + Math.Abs(positionM.Z - ((leastM + mostM) / 2));
            }
        }

        return sumM;
    }
}
