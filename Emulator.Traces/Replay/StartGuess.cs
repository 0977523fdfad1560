namespace LcdEmu.Traces;

/// <summary>Reads from the first strobes what state the module was in when the recording started.</summary>
internal static class StartGuess
{
    /// <summary>Whether a Function Set comes before any data.</summary>
    public static bool OpensWithInitialisation(List<Strobe> strobes, bool hasWholeBytes)
    {
        // Pins that float high while the host boots make one strobe of all ones.
        List<Transfer> opening = [.. strobes
            .Select(strobe => strobe.Transfer)
            .Where((transfer, i) => !transfer.IsRead && !(i == 0 && transfer.Value >= 0xF0))
            .TakeWhile(transfer => !transfer.IsData)];
        if (hasWholeBytes)
            return opening.Exists(transfer => transfer.Instruction == Instruction.FunctionSet);

        // A lone 2 or 3 may be the low half of an address. Two in a row are a wake-up, and so is one that other instructions follow.
        bool IsFunctionSet(int i) => i < opening.Count && opening[i].Instruction == Instruction.FunctionSet;
        bool isLowHalfOfAddress = opening.Count == 3 && opening[1].Has(7) && strobes.Count > 3;
        return (IsFunctionSet(0) && !isLowHalfOfAddress && (opening.Count > 1 || strobes.Count == 1))
            || Enumerable.Range(0, opening.Count).Any(i => IsFunctionSet(i) && IsFunctionSet(i + 1));
    }

    /// <summary>
    /// Whether the first strobe is the second half of a byte. RS and R/W change only between bytes; failing that, a driver pauses
    /// longer between bytes than inside one; failing that, text has high nibbles of 2 to 7.
    /// </summary>
    public static bool StartsMidByte(List<Strobe> strobes)
    {
        long byRuns = 0;
        long byGaps = 0;
        long byText = 0;
        for (int i = 1; i < strobes.Count; i++)
        {
            // A vote for strobe i being the first half of a byte.
            int vote = i % 2 == 1 ? 1 : -1;
            Transfer transfer = strobes[i].Transfer;
            if ((transfer.Code ^ strobes[i - 1].Transfer.Code) >= Transfer.Rs)
            {
                // The first change is the surest: a faulty driver may fall out of step later.
                byRuns += byRuns == 0 ? 2 * vote : vote;
            }
            if (i + 1 < strobes.Count)
            {
                Duration before = strobes[i].At - strobes[i - 1].At;
                Duration after = strobes[i + 1].At - strobes[i].At;
                byGaps += before > after ? vote : before < after ? -vote : 0;
            }
            if (transfer.IsDataWrite && transfer.Value >> 4 is < 2 or > 7)
                byText -= vote;
        }
        return (byRuns != 0 ? byRuns : Math.Abs(byGaps) * 4 >= strobes.Count ? byGaps : byText) > 0;
    }
}
