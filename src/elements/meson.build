sources += files(
  'basis.c',
  'bpt.c',
  'cell_map.c',
  'dkt.c',
  'hermite.c',
  'hhj.c',
  'line_polynomials.c',
  'rect12.c',
  'table.c',
  'triangle_polynomials.c',
)
