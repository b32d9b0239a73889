sources += files(
  'cholesky.c',
  'factor.c',
  'solution.c',
  'substitution.c',
  'supernodes.c',
)
