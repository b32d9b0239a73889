tests += [
  'model/test_imported_sides',
]
