sources += files(
  'cholesky.c',
  'solution.c',
)
