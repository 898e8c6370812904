namespace BnGen.Model;

/// <summary>A map from a small tag and two nodes, each below 2^24, to a number.</summary>
internal sealed class TripleTable
{
    private long[] _keys = new long[32];
    private int[] _values = new int[32];
    private int _count;

    public bool TryGet(int tag, int a, int b, out int value)
    {
        int slot = Find(Key(tag, a, b));
        value = _values[slot];
        return _keys[slot] != 0;
    }

    /// <summary>Stores a value under a new key, and returns it.</summary>
    public int Add(int tag, int a, int b, int value)
    {
        if (2 * ++_count > _keys.Length)
        {
            var (keys, values) = (_keys, _values);
            (_keys, _values) = (new long[2 * keys.Length], new int[2 * keys.Length]);
            for (int i = 0; i < keys.Length; i++)
            {
                if (keys[i] != 0)
                    Store(keys[i], values[i]);
            }
        }

        Store(Key(tag, a, b), value);
        return value;
    }

    private static long Key(int tag, int a, int b) => ((tag + 1L) << 48) | ((long)a << 24) | (uint)b;

    private void Store(long key, int value)
    {
        int slot = Find(key);
        (_keys[slot], _values[slot]) = (key, value);
    }

    private int Find(long key)
    {
        int slot = (int)(((ulong)(key ^ (key >> 31)) * 0x9E3779B97F4A7C15) >> 36) & (_keys.Length - 1);
        while (_keys[slot] != 0 && _keys[slot] != key)
            slot = (slot + 1) & (_keys.Length - 1);
        return slot;
    }
}
