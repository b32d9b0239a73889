sources += files(
  'clock.c',
  'error.c',
  'memory.c',
  'quadrature.c',
  'warnings.c',
  'spelling.c',
)
