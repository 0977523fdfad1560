namespace LcdEmu.Traces;

/// <summary>One pass over the rows of a CSV, without the blank ones and the comments.</summary>
/// <param name="text">At the first row.</param>
/// <param name="cells">Holds the present row.</param>
/// <param name="columns">How many columns have a title.</param>
/// <param name="reportTo">Is told if the file is cut off. Null for a survey.</param>
internal sealed class CsvRows(TextScanner text, CsvCells cells, int columns, Capture? reportTo) : IDisposable
{
    private bool _ended;

    public CsvCells Cells => cells;

    /// <summary>Whether this row is the one before over again, as most are when each row is one sample.</summary>
    public bool Repeats { get; private set; }

    /// <summary>Whether the file ends with this row, and with no line end.</summary>
    public bool IsUnterminated => text.IsUnterminated;

    public bool Next()
    {
        for (bool skipped = false; !_ended;)
        {
            var line = text.NextLine();
            if (line.IsEmpty)
                return Finish(text.EndsEarly);
            Repeats = line.SequenceEqual(cells.Line);
            if (!Repeats)
                cells.Split(line);
            // A row that opens with #DIV/0!, or with nothing before its first semicolon, must not vanish as a comment.
            bool comment = CsvCells.IsComment(line) && (cells.Count < columns || line is [_, (byte)' ', ..]);
            if (cells.Count > 0 && !comment)
            {
                Repeats &= !skipped;
                return true;
            }
            skipped = true;
        }
        return false;
    }

    /// <summary>Refuses the file, unless the faulty row is the last and was cut off. Then it returns false.</summary>
    public bool Fault(string message) => text.IsUnterminated ? Finish(cutOff: true) : throw Error(message);

    /// <summary>False when the row was cut off.</summary>
    public bool ExpectCells(int least)
    {
        if (cells.Count > columns)
        {
            string hint = cells.Separator == ',' ? " If its times have decimal commas, save the file with semicolons between cells." : "";
            throw Error($"the row has {cells.Count} cells, but the table has {columns} columns.{hint}");
        }
        return cells.Count >= least || Fault($"the row fills only {cells.Count} of the table's {columns} columns.");
    }

    public TraceException Error(string message) => text.Error(message);

    public void Dispose() => text.Dispose();

    private bool Finish(bool cutOff)
    {
        _ended = true;
        if (cutOff)
            reportTo?.NoteCutOff(text.Line);
        return false;
    }
}
