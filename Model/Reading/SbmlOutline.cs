namespace BnGen.Model;

/// <summary>Refuses the parts of an SBML file that the reader would pass over, leaving a different model.</summary>
internal static class SbmlOutline
{
    public static void Check(Element root)
    {
        if (root.At("model", "listOfSubmodels", "submodel") is [var submodel, ..])
            throw submodel.Stop(FaultKind.Unsupported, "Submodels are not supported. Flatten the model first, as libSBML can.");

        List<Element> transitions = root.At("model", "listOfTransitions", "transition");
        Allow(root.At("model"), "listOfQualitativeSpecies", "listOfTransitions");
        Allow(root.At("model", "listOfQualitativeSpecies"), "qualitativeSpecies");
        Allow(root.At("model", "listOfTransitions"), "transition");
        Allow(transitions, "listOfInputs", "listOfOutputs", "listOfFunctionTerms");
        Allow(transitions.SelectMany(transition => transition.At("listOfOutputs")), "output");
        Allow(transitions.SelectMany(transition => transition.At("listOfFunctionTerms")), "functionTerm", "defaultTerm");
    }

    // Other packages may add what they like, so only the qual package's own elements are judged.
    private static void Allow(IEnumerable<Element> parents, params string[] names)
    {
        foreach (Element child in parents.SelectMany(parent => parent.Children))
        {
            bool isAllowed = names.Contains(child.Name) || child.Name is "notes" or "annotation";
            if (isAllowed || child.Namespace != SbmlReader.QualNamespace)
                continue;
            string[] meant = Wording.Nearest(child.Name, names) is { } near ? [near] : names;
            throw child.Stop(FaultKind.Syntax,
                $"{Wording.Quote(child.Name)} cannot stand here. Write {string.Join(" or ", meant.Select(Wording.Quote))}.");
        }
    }
}
