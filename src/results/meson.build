sources += files(
  'results.c',
)
