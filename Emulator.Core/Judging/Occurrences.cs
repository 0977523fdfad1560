using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>How often something happened, the first five different times, and the last.</summary>
internal struct Occurrences
{
    private const int MaxPlaces = 5;

    private (Instant, Instant, Instant, Instant, Instant) _places;
    private int _placeCount;

    public long Count { readonly get; private set; }

    /// <summary>Zero while there are none.</summary>
    public Instant Last { readonly get; private set; }

    public readonly Instant[] Places =>
        new[] { _places.Item1, _places.Item2, _places.Item3, _places.Item4, _places.Item5 }.AsSpan(0, _placeCount).ToArray();

    public static Occurrences Once(Instant at) => new() { _places = (at, at, at, at, at), _placeCount = 1, Count = 1, Last = at };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Instant at)
    {
        Extend(1, at);
        if (HasPlaceFor(at))
            AddPlace(at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Occurrences more)
    {
        if (more.Count == 0)
            return;
        Extend(more.Count, more.Last);
        if (HasPlaceFor(more._places.Item1))
            AddPlaces(more);
    }

    private static ref Instant PlaceIn(ref Occurrences of, int index) => ref index == 0 ? ref of._places.Item1
        : ref index == 1 ? ref of._places.Item2
        : ref index == 2 ? ref of._places.Item3
        : ref index == 3 ? ref of._places.Item4
        : ref of._places.Item5;

    private readonly bool HasPlaceFor(Instant at) => _placeCount < MaxPlaces || at < _places.Item5;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Extend(long count, Instant last)
    {
        if (Count == 0 || last > Last)
            Last = last;
        Count += count;
    }

    private void AddPlaces(Occurrences more)
    {
        for (int i = 0; i < more._placeCount; i++)
            AddPlace(PlaceIn(ref more, i));
    }

    /// <summary>An insertion sort, since some rules learn of an incident only after a later one.</summary>
    private void AddPlace(Instant at)
    {
        int index = _placeCount;
        while (index > 0 && PlaceIn(ref this, index - 1) > at)
            index--;
        if (index == MaxPlaces || (index > 0 && PlaceIn(ref this, index - 1) == at))
            return;
        _placeCount = Math.Min(_placeCount + 1, MaxPlaces);
        for (int i = _placeCount - 1; i > index; i--)
            PlaceIn(ref this, i) = PlaceIn(ref this, i - 1);
        PlaceIn(ref this, index) = at;
    }
}
