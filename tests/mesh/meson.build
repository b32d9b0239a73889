tests += [
  'mesh/test_cover_area',
  'mesh/test_cover_segment',
  'mesh/test_locate',
]
