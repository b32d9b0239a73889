support_sources += files(
  'check.c',
  'program.c',
  'exact.c',
)
