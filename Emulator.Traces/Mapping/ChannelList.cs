namespace LcdEmu.Traces;

/// <summary>A capture's channels as a user refers to them: by name, by dotted path or by position.</summary>
internal sealed class ChannelList(IReadOnlyList<Channel> channels)
{
    private const int MostListed = 24;
    private const int LongestShown = 60;

    public int Count => channels.Count;

    public Channel this[int position] => channels[position];

    public static bool IsNumber(string text) => text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('0', '9');

    public static string Shortened(string text) => text.Length <= LongestShown ? text : "..." + text[^LongestShown..];

    /// <summary>
    /// The channels that a name or the end of a path may mean, one for each net. Exact spellings and whole paths come first.
    /// </summary>
    public List<int> Find(string text)
    {
        foreach (StringComparison comparison in (StringComparison[])[StringComparison.Ordinal, StringComparison.OrdinalIgnoreCase])
        {
            List<int> whole = [], ends = [];
            for (int i = 0; i < Count; i++)
            {
                if (!text.EndsWith(channels[i].Name, comparison))
                    continue;
                string path = channels[i].Path;
                if (path.Equals(text, comparison))
                    whole.Add(i);
                else if (path.EndsWith(text, comparison) && path[^(text.Length + 1)] == '.')
                    ends.Add(i);
            }
            List<int> found = whole.Count > 0 ? whole : ends;
            if (found.Count > 0)
                return found.Count == 1 ? found : [.. found.OrderBy(Depth).DistinctBy(i => channels[i].Net)];
        }
        return [];
    }

    /// <summary>The shortest text for a channel that means no other and needs no quotes.</summary>
    public string Spell(int position)
    {
        foreach (string text in (string[])[channels[position].Name, channels[position].Path])
        {
            if (IsPlain(text) && Find(text) is [int only] && only == position)
                return text;
        }
        return channels.Any(channel => IsNumber(channel.Name)) ? $"@{position}" : $"{position}";
    }

    /// <summary>How many scopes are around a channel.</summary>
    public int Depth(int position) => channels[position].Scope is { Length: > 0 } scope ? scope.AsSpan().Count('.') + 1 : 0;

    /// <summary>A sentence that lists the first channels.</summary>
    public string Describe() =>
        Count == 0 ? "The file has no channels." : $"Channels, by position: {Describe([.. Enumerable.Range(0, Count)])}.";

    public string Describe(List<int> positions)
    {
        bool oneScope = channels.All(channel => channel.Scope == channels[0].Scope);
        string listed =
            string.Join(", ", positions.Take(MostListed).Select(i => $"{i} '{Shortened(oneScope ? this[i].Name : this[i].Path)}'"));
        return positions.Count > MostListed ? $"{listed} and {positions.Count - MostListed} more" : listed;
    }

    private static bool IsPlain(string text)
    {
        foreach (char c in text)
        {
            if (!char.IsAsciiLetterOrDigit(c) && c is not ('_' or '.' or '[' or ']' or '/' or '-'))
                return false;
        }
        return text.Length is > 0 and <= LongestShown && !IsNumber(text) && !PinsOption.MeansUnwired(text);
    }
}
