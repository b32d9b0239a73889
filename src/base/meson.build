sources += files(
  'box_tree.c',
  'buckets.c',
  'clock.c',
  'dense.c',
  'error.c',
  'memory.c',
  'memory_limit.c',
  'parallel.c',
  'quadrature.c',
  'utf8.c',
  'warnings.c',
  'spelling.c',
)
