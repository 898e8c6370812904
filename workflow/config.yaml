# Paths are relative to the working directory. `--configfile FILE` or `--config KEY=VALUE` overrides any of these.

# The command that runs the tool, wherever the jobs run.
bngen: bngen

model: Samples/Models/myeloid.bnet
markers: EKLF,Fli1,EgrNab,Gfi1

# The most variables in a hold. It is not used if there is a table of treatments.
size: 2
treatments: ""

# Further options of `bngen screen`, such as: --sync --estimate --max-row-time 60
options: ""

shards: 4
threads: 1

# Megabytes for a job. The analysis may take three quarters of them.
memory: 4000

# A .csv or .json file. The shards and their logs are kept in a folder beside it.
output: results/screen.csv
