namespace Samples;

/// <summary>An agent-based model: a colony grows from one active cell, and half of it gets a drug for a while.</summary>
internal static class ColonySample
{
    public static void Run(string picture)
    {
        Print.Heading("A colony, and a drug that is washed out");
        var colony = new Colony();
        var snapshots = new ColonyPicture();
        Grow(ticks: 30, "Growing");
        Grow(ticks: 30, "Before the drug");
        colony.TreatLeftHalf();
        Grow(ticks: 10, "MEK inhibited on the left");
        colony.WashOut();
        Grow(ticks: 40, "After the wash-out");
        snapshots.Save(picture);
        Console.WriteLine($"The picture is in {picture}.");

        void Grow(int ticks, string title)
        {
            for (int tick = 0; tick < ticks; tick++)
                colony.Tick();
            Console.WriteLine($"  {title}: {colony}");
            snapshots.Add(colony, title);
        }
    }
}
