using System.Globalization;

namespace BnGen.Core;

/// <summary>
/// Counts an analysis's bytes against its limit. It can lend a fixed share to a guest thread. Each side then sees only its
/// own use, so neither's fate depends on how far the other has come.
/// </summary>
internal sealed class MemoryBudget(long limit)
{
    private long _bytes;
    private Loan? _loan;

    public long Limit { get; set; } = limit;

    public long Used => Volatile.Read(ref _bytes) + (_loan?.Used ?? 0);

    public bool IsLent => _loan is not null;

    /// <summary>What the calling thread may still take. The host can have it all, by recalling the loan.</summary>
    public long Free => OwnLoan is { } loan ? loan.Size - loan.Used : Limit - Volatile.Read(ref _bytes);

    private Loan? OwnLoan => _loan is { } loan && loan.Guest == Thread.CurrentThread ? loan : null;

    /// <summary>Lends half of what is free.</summary>
    /// <param name="guest">The thread that may use it.</param>
    /// <param name="recall">Called when the host needs the memory. It must stop the guest and call <see cref="EndLoan"/>.</param>
    public void Lend(Thread guest, Action recall) => _loan = new Loan(guest, Free / 2, recall);

    /// <summary>Takes over whatever the guest, which has stopped, still holds.</summary>
    public void EndLoan()
    {
        Interlocked.Add(ref _bytes, _loan?.Used ?? 0);
        _loan = null;
    }

    /// <summary>Accounts for memory before it is taken.</summary>
    public void Reserve(long bytes)
    {
        Require(bytes);
        Release(-bytes);
    }

    public void Release(long bytes)
    {
        if (OwnLoan is { } loan)
            loan.Used -= bytes;
        else
            Interlocked.Add(ref _bytes, -bytes);
    }

    /// <summary>Forgets all that was reserved, except so many bytes that are still in use.</summary>
    public void Restart(long bytes) => Volatile.Write(ref _bytes, bytes);

    /// <summary>Throws unless memory that will be held only briefly is there.</summary>
    public void Require(long bytes)
    {
        if (OwnLoan is null && _loan is { } loan && bytes > Free - loan.Size)
            loan.Recall();
        if (bytes > Free)
            throw Exceeded();
    }

    public LimitExceededException Exceeded() => new(BnGen.Limit.Memory, string.Create(CultureInfo.InvariantCulture,
        $"The memory limit of {Limit / 1048576.0:#,0.###} MB was reached. Raise it, or pin inputs to make the network smaller."));

    private sealed record Loan(Thread Guest, long Size, Action Recall)
    {
        public long Used { get; set; }
    }
}
