sources += files(
  'locate.c',
  'mesh.c',
)
