tests += [
  'model/test_imported_sides',
  'model/test_faults',
  'model/test_finish',
  'model/test_curve',
]
