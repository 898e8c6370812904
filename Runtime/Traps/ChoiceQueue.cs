namespace BnGen.Traps;

/// <summary>The order in which a solver decides its choices: those of the latest conflicts first.</summary>
internal sealed class ChoiceQueue
{
    // A ring through the choices and one more place, which marks its ends.
    private readonly int[] _next;
    private readonly int[] _previous;
    private readonly int _end;
    private int _lastAssigned;

    public ChoiceQueue(int count)
    {
        _next = new int[count + 1];
        _previous = new int[count + 1];
        _end = _lastAssigned = count;
        for (int choice = 0; choice <= count; choice++)
            Link(choice, choice == count ? 0 : choice + 1);
    }

    /// <summary>The first choice of which neither literal is true, or -1. It goes on from where it last stopped.</summary>
    public int FirstOpen(bool[] isTrue)
    {
        for (int choice = _next[_lastAssigned]; choice != _end; choice = _next[choice])
        {
            if (!isTrue[2 * choice] && !isTrue[(2 * choice) + 1])
                return choice;
            _lastAssigned = choice;
        }

        return -1;
    }

    public void Rewind() => _lastAssigned = _end;

    public void MoveToFront(int choice)
    {
        Link(_previous[choice], _next[choice]);
        Link(choice, _next[_end]);
        Link(_end, choice);
        Rewind();
    }

    private void Link(int first, int second)
    {
        _next[first] = second;
        _previous[second] = first;
    }
}
