sources += files(
  'box_tree.c',
  'locate.c',
  'mesh.c',
)
