# Mutants that change nothing the core can do: by file, the changed line and the reason.
