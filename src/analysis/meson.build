sources += files(
  'series/clamped.c',
  'series/disc.c',
  'series/levy.c',
  'series/wave.c',
  'analyse.c',
  'cautions.c',
  'plan.c',
)
