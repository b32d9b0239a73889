sources += files(
  'cell_stiffness.c',
  'constraints.c',
  'kinds.c',
  'loads.c',
  'matrix.c',
  'matrix_pattern.c',
  'mechanism.c',
  'restraints.c',
  'rigidity.c',
  'space.c',
  'system.c',
)
