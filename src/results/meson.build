sources += files(
  'climb.c',
  'extremes.c',
  'field.c',
  'reactions.c',
  'recover.c',
  'results.c',
  'singular.c',
  'smoothing.c',
)
