"""Runs one case. Python compiles this file at every start, so it holds nothing else."""

from call_steps import main

main()
