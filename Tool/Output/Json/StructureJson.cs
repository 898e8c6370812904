namespace BnGen.Tool;

/// <summary>The JSON fields of a network's variables, inputs and blocks.</summary>
internal sealed class StructureJson(JsonOutput json, Network network)
{
    public void Write()
    {
        json.Field("variables").Strings(network.Variables);
        json.Field("inputs").Strings(network.Inputs);
        json.Field("blocks").Objects(network.Blocks, WriteBlock);
    }

    private void WriteBlock(Block block)
    {
        json.Field("variables").Strings(block.Variables);
        json.Field("controlNodes").Strings(block.ControlNodes);
    }
}
