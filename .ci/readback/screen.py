"""Reads a screen of treatments with pandas' defaults, and checks the CSV and the JSON against the table that was screened.

usage: screen.py TREATMENTS CSV JSON
"""
import json
import sys

import pandas

treatments_path, csv_path, json_path = sys.argv[1:]
names = ["wild type", *pandas.read_csv(treatments_path, dtype=str, keep_default_na=False)["name"]]
with open(json_path, encoding="utf-8") as file:
    rows = pandas.DataFrame(json.load(file)["rows"])
table = pandas.read_csv(csv_path)
estimates = [estimate for row in rows["estimates"] for estimate in row]

assert list(rows["name"]) == names
assert list(table.drop_duplicates("row")["name"].str[1:-1]) == names
assert list(table["outcome"].str[1:-1]) == [estimate["outcome"] for estimate in estimates]
assert (table["estimate"] - [estimate["estimate"] for estimate in estimates]).abs().max() < 1e-9
assert table["synergistic"].dtype == bool
print(f"pandas reads {len(rows)} rows.")
