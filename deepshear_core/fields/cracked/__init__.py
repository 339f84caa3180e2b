"""The cracked stress field: a panel loaded step by step until it fails.

`meshing` lays the mesh, `material` turns strains into stresses, `stiffness` turns stresses into
nodal forces, and `loading` balances those at each step. `history` is what comes back.
"""
