using System.Text;

namespace BnGen.Tool;

/// <summary>Reads the lines of UTF-8 that were written whole, and knows the byte at which each ends.</summary>
internal sealed class LineReader(Stream stream)
{
    private const int LongestLine = 1 << 28;

    private byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _end;

    /// <summary>The bytes of the lines that have been read.</summary>
    public long Position { get; private set; }

    /// <summary>The next line, or null if no line break follows.</summary>
    public string? Next()
    {
        int length;
        while ((length = _buffer.AsSpan(_start.._end).IndexOf((byte)'\n')) < 0)
        {
            if (!Refill())
                return null;
        }

        string line = Encoding.UTF8.GetString(_buffer, _start, length);
        _start += length + 1;
        Position += length + 1;
        return line;
    }

    private bool Refill()
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        _end -= _start;
        _start = 0;
        if (_end == LongestLine)
            throw new IOException($"The file has a line of over {LongestLine >> 20} MB, which is too long to read.");
        if (_end == _buffer.Length)
            Array.Resize(ref _buffer, 2 * _buffer.Length);
        int read = stream.Read(_buffer.AsSpan(_end));
        _end += read;
        return read > 0;
    }
}
