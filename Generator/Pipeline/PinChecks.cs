namespace BnGen.Generator;

/// <summary>Joins the <c>[Pin]</c> attributes of a class to the <c>Pins</c> of its file.</summary>
internal static class PinChecks
{
    /// <summary>The value of each pinned variable. A pin that is wrong is reported and left out.</summary>
    public static Dictionary<int, bool> Resolve(NetworkModel model, ModelFile? file, Claims claims, bool isSound, Draft draft)
    {
        Dictionary<int, bool> pins = (file?.Pins ?? []).ToDictionary(pin => pin.Variable, pin => pin.Value);
        var places = new Dictionary<int, Place>();
        foreach (PinClaim pin in claims.Pins)
        {
            int variable = model.IndexOf(pin.Variable.Name);
            string name = Wording.Quote(pin.Variable.Name);
            if (variable < 0)
            {
                // A name may be unknown only because the rule that uses it is broken.
                var unknown = Fault.Unknown(pin.Variable, model, "Name a variable of the network.");
                if (isSound || unknown.Suggestion is not null)
                    draft.Report(unknown);
            }
            else if (places.TryGetValue(variable, out Place? first))
            {
                var twice = new Fault(FaultKind.WrongSetting, pin.Place, $"{name} is pinned twice. Remove one [Pin].");
                draft.Report(twice with { Related = first });
            }
            else if (pins.ContainsKey(variable))
            {
                draft.Report(FaultKind.WrongSetting, pin.Place,
                    $"{name} is already in the file's Pins metadata, which holds for all its classes. Pin it in one place.");
            }
            else if (pins.Count + 1 == model.Count && isSound)
            {
                draft.Report(FaultKind.WrongSetting, pin.Place, $"Pinning {name} leaves no variable. Remove a pin.");
            }
            else
            {
                pins.Add(variable, pin.Value);
                places.Add(variable, pin.Place);
            }
        }

        return pins;
    }
}
