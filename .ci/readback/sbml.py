"""Usage: sbml.py EXPORT_SBML EXPORT_BNET ATTRACTORS_JSON

Fails unless libSBML finds the SBML valid, with the names that bngen printed and the same functions as the .bnet export.
"""
import itertools
import json
import re
import sys

import libsbml


def read_valid(path):
    document = libsbml.readSBMLFromFile(path)
    # A logical model has no units, and libSBML would warn of that.
    document.setConsistencyChecks(libsbml.LIBSBML_CAT_UNITS_CONSISTENCY, False)
    document.setConsistencyChecks(libsbml.LIBSBML_CAT_MODELING_PRACTICE, False)
    document.checkConsistency()
    if document.getNumErrors() > 0:
        sys.exit(document.getErrorLog().toString())
    return document


def evaluate(node, levels):
    if node.isName():
        return levels[node.getName()]
    if node.isInteger():
        return node.getInteger()
    operands = [evaluate(node.getChild(i), levels) for i in range(node.getNumChildren())]
    operators = {
        libsbml.AST_LOGICAL_AND: all,
        libsbml.AST_LOGICAL_OR: any,
        libsbml.AST_LOGICAL_NOT: lambda values: not values[0],
        libsbml.AST_RELATIONAL_EQ: lambda values: values[0] == values[1],
    }
    return operators[node.getType()](operands)


def next_level(transition, levels):
    for term in transition.getListOfFunctionTerms():
        if evaluate(term.getMath(), levels):
            return term.getResultLevel()
    return transition.getDefaultTerm().getResultLevel()


def read_bnet(path, ids):
    """Each variable's rule as a Python expression over `levels`. Both exports have the variables in one order."""
    with open(path, encoding="utf-8") as file:
        rows = [line.strip().split(", ") for line in file if not line.startswith("#")][1:]
    id_of = {name: species for (name, _), species in zip(rows, ids, strict=True)}
    rules = {}
    for name, rule in rows:
        with_levels = re.sub(r"[A-Za-z]\w*", lambda match: f"levels['{id_of[match[0]]}']", rule)
        rules[id_of[name]] = with_levels.replace("!", "not ").replace("&", "and").replace("|", "or")
    return rules


def check_rule(transition, rule):
    regulators = [regulator.getQualitativeSpecies() for regulator in transition.getListOfInputs()]
    for values in itertools.product([0, 1], repeat=len(regulators)):
        levels = dict(zip(regulators, values))
        if next_level(transition, levels) != eval(rule, {"levels": levels}):
            sys.exit(f"The SBML differs from {rule} at {levels}.")


def main(sbml_path, bnet_path, json_path):
    document = read_valid(sbml_path)
    model = document.getModel().getPlugin("qual")
    with open(json_path, encoding="utf-8") as file:
        variables = json.load(file)["variables"]
    names = [species.getName() for species in model.getListOfQualitativeSpecies()]
    if names != variables:
        sys.exit(f"The SBML has the names {names}, and the model has {variables}.")

    ids = [species.getId() for species in model.getListOfQualitativeSpecies()]
    transitions = {each.getOutput(0).getQualitativeSpecies(): each for each in model.getListOfTransitions()}
    for species, rule in read_bnet(bnet_path, ids).items():
        check_rule(transitions[species], rule)
    print(f"libSBML finds the SBML valid, with the same {len(ids)} rules")


main(*sys.argv[1:])
