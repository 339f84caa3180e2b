"""The cracked stress field: a panel loaded step by step until it fails.

`meshing` lays the mesh, and `strands` and `fibres` lay the steel and FRP on it. `material` turns
strains into stresses, with `cracks` for what crosses a crack and `slip` for the bond of FRP.
`stiffness` turns stresses into nodal forces, `run` balances those at each step, and `failure` says
when to stop. `loading` is the way in, and `history` is what comes back.
"""
