sources += files(
  'series/clamped.c',
  'series/disc.c',
  'series/levy.c',
  'series/wave.c',
)
