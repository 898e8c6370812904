namespace BnGen.Tool;

/// <summary>Spells a screen as CSV or JSON. What it gives has no final line break.</summary>
internal interface IRowFormat
{
    /// <summary>The first line, which <see cref="FileHeader"/> reads.</summary>
    string Header(Shard shard);

    string Row(ScreenRow row);
}
